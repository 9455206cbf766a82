import { createContext } from '../engine/context.js';
import { FAILED } from '../engine/fault-log.js';
import type { StandIn, Step } from '../engine/handover.js';
import { isObject, isPlainObject, type Data } from '../engine/objects.js';
import type { Plan } from '../engine/plan.js';
import type { Codec, Context, Form, JsonSchema, SchemaWriter } from '../engine/protocol.js';
import { holdsSecret } from '../engine/traits.js';
import { holdsDraft } from '../engine/user-rule.js';
import { Wrapper } from '../engine/wrapper.js';

/** Sorts wire data into groups. Equal data has the same key, and other data seldom has. */
function keyOf(wire: unknown, identities: Map<unknown, number>): string {
  if (!isObject(wire)) return typeof wire === 'string' ? JSON.stringify(wire) : String(wire);
  if (Array.isArray(wire)) return `[${wire.map((each) => keyOf(each, identities)).join()}]`;
  if (isPlainObject(wire)) {
    return `{${Object.keys(wire)
      .sort()
      .map((key) => `${JSON.stringify(key)}:${keyOf(wire[key], identities)}`)
      .join()}}`;
  }
  if (!identities.has(wire)) identities.set(wire, identities.size);
  return `#${identities.get(wire)}`;
}

// A date's format may leave out what tells two instants apart.
const EXACT: Form = { secrets: true, writeDate: (date) => +date };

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
    if (!Array.isArray(values) || holdsDraft(this.inner, values, context, depth)) return values;
    const element = this.inner.parts()[0]!;
    const groups = new Map<unknown, number[]>();
    const identities = new Map<unknown, number>();
    const writer = createContext();
    writer.form = EXACT;
    const mark = context.count;
    for (let index = 0; index < values.length && !context.stopped; index++) {
      const value: unknown = values[index];
      const key = isObject(value)
        ? keyOf(element.write(value, writer, depth + 1), identities)
        : value;
      const group = groups.get(key);
      const first = group?.find((other) => element.equals(values[other], value, depth + 1));
      if (first !== undefined) {
        context.fail('duplicate', `is the same as the element at index ${first}`, { index: first });
        context.locate(index, context.count - 1);
      } else if (!group?.push(index)) groups.set(key, [index]);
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
