import { FAILED } from '../engine/fault-log.js';
import { literal } from '../engine/generator.js';
import type { Data } from '../engine/objects.js';
import type { Codec, Context, Generator, Shortcut } from '../engine/protocol.js';
import { synchronous } from '../engine/synchronous.js';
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

  check(value: unknown, context: Context, depth: number): unknown {
    if (value === FAILED || value === undefined) return value;
    if (holdsDraft(this.inner, value, context, depth)) return value;
    const verdict = ask(this.predicate, value, context);
    return verdict === true ? value : verdict || context.fail('custom', this.message);
  }

  override emitRead(generator: Generator, input: string): Shortcut | undefined {
    const shortcut = generator.shortcut(this.inner, input);
    if (!shortcut) return undefined;
    const { when, then = input } = shortcut;
    if (shortcut.then || !['string', 'int', 'float', 'bool', 'enum'].includes(this.core.kind)) {
      return { when, then: `${generator.constant(this)}.check(${then}, context, depth + 1)` };
    }
    // A primitive is no draft, and the predicate cannot change it.
    const check = generator.helper(
      'value, context',
      `let verdict;
      try { verdict = ${generator.constant(this.predicate)}(value); } catch (error) { return context.absorb(error); }
      return verdict === true || ${generator.constant(synchronous)}(verdict, "A check") ? value : context.fail("custom", ${literal(this.message)});`,
    );
    return { when, then: `${check}(${input}, context)` };
  }
}
