import { checkHeld, Codec, patchMember } from '../codec.js';
import { FAILED, type Context } from '../context.js';
import { toWire, type Form } from '../deep.js';
import type { JsonSchema, SchemaWriter } from '../json-schema.js';
import { getOwn, isPlainObject, mapValues, setOwn, type Data } from '../objects.js';

export class RecordCodec extends Codec {
  constructor(private readonly element: Codec) {
    super();
  }

  read(input: unknown, context: Context, depth: number): unknown {
    if (!isPlainObject(input)) return context.mismatch('an object', input);
    const values = readKeys(Object.keys(input), context, depth, (key) =>
      this.element.read(input[key], context, depth + 1),
    );
    return context.held && values !== FAILED ? input : values;
  }

  override merge(current: unknown, patch: Data, context: Context, depth: number): unknown {
    const { element } = this;
    // In a union, `current` may be of another type. Then it is read anew from its wire form.
    const wire = isPlainObject(current) ? undefined : toWire(current, depth, 'fields');
    const base = isPlainObject(current) ? current : isPlainObject(wire) ? wire : {};
    return readKeys(Object.keys({ ...base, ...patch }), context, depth, (key) => {
      const old = getOwn(base, key);
      const change = getOwn(patch, key);
      if (change !== undefined) return patchMember(element, old, change, context, depth + 1);
      if (old === undefined) return undefined;
      return wire
        ? element.read(old, context, depth + 1)
        : checkHeld(element, old, context, depth + 1);
    });
  }

  override write(value: unknown, depth: number, form: Form): unknown {
    if (!isPlainObject(value)) return toWire(value, depth, form);
    return mapValues(value, (element) => this.element.write(element, depth + 1, form));
  }

  override transforms(): boolean {
    return this.element.transforms();
  }

  describe(writer: SchemaWriter): JsonSchema {
    return { type: 'object', additionalProperties: this.element.describe(writer) };
  }
}

/** Builds an object from what `read` gives for each key. `undefined` leaves the key out. */
function readKeys(
  keys: string[],
  context: Context,
  depth: number,
  read: (key: string) => unknown,
): unknown {
  if (depth >= context.maxDepth) return context.tooDeep();
  const { faults } = context;
  const values: Data = {};
  for (const key of keys) {
    const value = read(key);
    if (value === FAILED) context.locate(key, depth);
    else if (value !== undefined) setOwn(values, key, value);
    if (context.stopped) break;
  }
  return context.faults === faults ? values : FAILED;
}
