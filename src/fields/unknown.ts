import { BaseCodec } from '../engine/base-codec.js';
import { WIRE } from '../engine/context.js';
import { copyData, sameData } from '../engine/data.js';
import { FAILED, type Failed } from '../engine/fault-log.js';
import { readInstance } from '../engine/instance.js';
import { COUNTED_DEPTH } from '../engine/limits.js';
import { findCodec } from '../engine/model-codec.js';
import {
  getOwn,
  isDate,
  isIterable,
  isObject,
  isPlainObject,
  setOwn,
  type Data,
} from '../engine/objects.js';
import type { Plan } from '../engine/plan.js';
import type { Codec, Context, JsonSchema } from '../engine/protocol.js';
import { toObject, validateData, writeData } from '../engine/write-data.js';
import { patchMember } from '../patch/merge-patch.js';
import { isParsed, membersOf } from '../patch/parsed-value.js';
import { ArrayCodec } from './array.js';
import { RecordCodec } from './record.js';

/**
 * Accepts anything, yet keeps the promises of every field: arrays, plain objects and dates are
 * copied and held to the limits, and documents inside are validated.
 */
export class AnyCodec extends BaseCodec {
  readonly kind: Codec['kind'] = 'any';

  codecAt(): Codec {
    return ANY;
  }

  read(input: unknown, context: Context, depth: number): unknown {
    if (!isObject(input)) return input;
    const container = Array.isArray(input) ? LIST : isPlainObject(input) && RECORD;
    if (!container) {
      if (findCodec(input)) return readInstance(input, context, depth);
      return isDate(input) ? copyData(input, depth) : input;
    }
    // Further down, the container counts itself.
    if (depth < COUNTED_DEPTH && !context.enter(input, depth, true)) return FAILED;
    const read = (): unknown => container.read(input, context, depth);
    // What a source converts is the value as a whole, not the members of data without a type.
    return context.source.read ? context.using('source', WIRE, read) : read();
  }

  validate(value: unknown, context: Context, depth: number): unknown {
    return validateData(value, context, depth);
  }

  write(value: unknown, context: Context, depth: number): unknown {
    return writeData(value, context, depth);
  }

  patch(current: unknown, change: Data, context: Context, depth: number): unknown {
    const codec = findCodec(current);
    if (codec?.entries?.(current as object)) return codec.patch(current, change, context, depth);
    if (!context.enter(change, depth, true)) return FAILED;
    const result = membersAsData(current, context, depth);
    if (result === FAILED) return FAILED;
    for (const [key, value] of Object.entries(change)) {
      if (value === null) delete result[key];
      else if (value !== undefined) {
        const mark = context.count;
        const next = patchMember(ANY, getOwn(result, key), value, context, depth + 1);
        context.locate(key, mark);
        if (next === FAILED) return FAILED;
        setOwn(result, key, next);
      }
    }
    return result;
  }

  copy(value: unknown, depth: number): unknown {
    return copyData(value, depth);
  }

  equals(left: unknown, right: unknown, depth: number): boolean {
    return sameData(left, right, depth);
  }

  describe(_: unknown): JsonSchema {
    return {};
  }

  override isEmpty(_: unknown): boolean {
    return false;
  }
}

/** A new plain object with the members of the value that a patch goes into, or `FAILED`. */
export function membersAsData(current: unknown, context: Context, depth: number): Data | Failed {
  if (current instanceof Map) return toObject(current, context) as Data | Failed;
  if (!isParsed(current)) {
    // What another class's `toJSON` gives is output, and so has no secrets.
    const data =
      isPlainObject(current) || isIterable(current) ? current : writeData(current, context, depth);
    return isPlainObject(data) ? { ...data } : {};
  }
  const members: Data = {};
  for (const [key, member] of Object.entries(membersOf(current, context))) {
    const mark = context.count;
    const value = patchMember(ANY, member, undefined, context, depth + 1);
    if (value === FAILED) return context.locate(key, mark);
    if (value !== undefined) setOwn(members, key, value);
  }
  return members;
}

export const ANY: Codec = /* @__PURE__ */ new AnyCodec();
const LIST = /* @__PURE__ */ new ArrayCodec(ANY);
const RECORD = /* @__PURE__ */ new RecordCodec(ANY);

/** `field.unknown()`: any value, but a value. */
export class UnknownCodec extends AnyCodec {
  override read(input: unknown, context: Context, depth: number): unknown {
    return input === undefined ? context.required() : super.read(input, context, depth);
  }

  override validate(value: unknown, context: Context, depth: number): unknown {
    return value === undefined ? context.required() : super.validate(value, context, depth);
  }

  plan(): Plan {
    return {
      form: 'leaf',
      needsCodec: true,
      test: (value) =>
        `${value} === null || (typeof ${value} !== "object" && ${value} !== undefined)`,
    };
  }
}
