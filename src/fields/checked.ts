import { FAILED } from '../engine/fault-log.js';
import type { StandIn, Step } from '../engine/handover.js';
import type { Data } from '../engine/objects.js';
import type { Plan } from '../engine/plan.js';
import type { Codec, Context } from '../engine/protocol.js';
import { ask, holdsDraft, type Predicate } from '../engine/user-rule.js';
import { Wrapper } from '../engine/wrapper.js';

export class CheckedCodec extends Wrapper {
  constructor(
    readonly inner: Codec,
    private readonly predicate: Predicate,
    private readonly message: string,
  ) {
    super();
  }

  override read(input: unknown, context: Context, depth: number): unknown {
    return this.check(super.read(input, context, depth), context, depth);
  }

  override validate(value: unknown, context: Context, depth: number): unknown {
    return this.check(super.validate(value, context, depth), context, depth);
  }

  override patch(current: unknown, change: Data, context: Context, depth: number): unknown {
    return this.check(super.patch(current, change, context, depth), context, depth);
  }

  /** The value if it passes just this check, or `FAILED`. */
  check(value: unknown, context: Context, depth: number, predicate = this.predicate): unknown {
    if (value === FAILED || value === undefined) return value;
    if (holdsDraft(this.inner, value, context, depth)) return value;
    const verdict = ask(predicate, value, context);
    return verdict === true ? value : verdict || context.fail('custom', this.message);
  }

  plan(): Plan {
    const resume: Step<StandIn> = (value, context, depth, predicate) =>
      this.check(value, context, depth, predicate);
    return { form: 'checked', inner: this.inner, call: this.predicate, resume };
  }
}
