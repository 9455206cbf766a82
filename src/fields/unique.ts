import { FAILED } from '../engine/fault-log.js';
import type { StandIn, Step } from '../engine/handover.js';
import type { Data } from '../engine/objects.js';
import type { Plan } from '../engine/plan.js';
import type { Codec, Context, JsonSchema, SchemaWriter } from '../engine/protocol.js';
import { holdsSecret } from '../engine/traits.js';
import { holdsDraft } from '../engine/user-rule.js';
import { Wrapper } from '../engine/wrapper.js';
import { lookalikes } from './lookalikes.js';

/** `field.array(spec, { unique: true })` */
export class UniqueCodec extends Wrapper {
  constructor(readonly inner: Codec) {
    super();
  }

  override read(input: unknown, context: Context, depth: number): unknown {
    return this.check(super.read(input, context, depth), context, depth);
  }

  override validate(value: unknown, context: Context, depth: number): unknown {
    const result = super.validate(value, context, depth);
    return context.strictness === 'type' ? result : this.check(result, context, depth);
  }

  override patch(_: unknown, change: Data, context: Context, depth: number): unknown {
    return this.read(change, context, depth);
  }

  /** The list, or `FAILED` if an element is the same data as an earlier one. */
  check(values: unknown, context: Context, depth: number): unknown {
    if (!Array.isArray(values) || values.length < 2) return values;
    const element = this.inner.parts()[0]!;
    const groups = lookalikes(element, values);
    if (groups.length === 0 || holdsDraft(this.inner, values, context, depth)) return values;
    const earlier: number[][] = [];
    const groupAt = new Map(
      groups.flatMap((group, number) => group.map((index) => [index, number])),
    );
    const mark = context.count;
    for (let index = 0; index < values.length && !context.stopped; index++) {
      if (!groupAt.has(index)) continue;
      const others = (earlier[groupAt.get(index)!] ??= []);
      const first = others.find((other) => element.equals(values[other], values[index], depth + 1));
      if (first === undefined) others.push(index);
      else {
        context.fail('duplicate', `is the same as the element at index ${first}`, { index: first });
        context.locate(index, context.count - 1);
      }
    }
    return context.count === mark ? values : FAILED;
  }

  override describe(writer: SchemaWriter): JsonSchema {
    // Elements that differ only in a secret are written alike.
    const isKept = writer.side === 'input' || !holdsSecret(this.inner);
    return { ...super.describe(writer), uniqueItems: isKept || undefined };
  }

  plan(): Plan {
    const resume: Step<StandIn> = (values, context, depth) => this.check(values, context, depth);
    return { form: 'checked', inner: this.inner, call: undefined, resume };
  }
}
