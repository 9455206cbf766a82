import { BaseCodec } from '../engine/base-codec.js';
import { copyData, sameData } from '../engine/data.js';
import { FAILED } from '../engine/fault-log.js';

import { findCodec, readInstance } from '../engine/model-codec.js';
import { getOwn, isDate, isObject, isPlainObject, setOwn, type Data } from '../engine/objects.js';
import { isFormer, membersOf } from '../engine/patch.js';
import type { Codec, Context, Generator, JsonSchema, Shortcut } from '../engine/protocol.js';
import { COUNTED_DEPTH } from '../engine/limits.js';
import { STORED_FORM, WIRE } from '../engine/context.js';
import { validateData, writeData } from '../engine/write-data.js';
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
    const held = isFormer(current) ? current.value : current;
    const base = isPlainObject(current)
      ? current
      : context.using('form', STORED_FORM, () => writeData(held, context, depth));
    if (!context.enter(change, depth, true)) return FAILED;
    const result = { ...membersOf(base, context) };
    for (const [key, value] of Object.entries(change)) {
      if (value === null) delete result[key];
      else if (value !== undefined) {
        const mark = context.count;
        const next = isPlainObject(value)
          ? ANY.patch(getOwn(result, key), value, context, depth + 1)
          : ANY.read(value, context, depth + 1);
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

export const ANY: Codec = /* @__PURE__ */ new AnyCodec();
const LIST = /* @__PURE__ */ new ArrayCodec(ANY);
const RECORD = /* @__PURE__ */ new RecordCodec(ANY);

/** `field.unknown()`: any value, but a value. */
export class UnknownCodec extends AnyCodec {
  override read(input: unknown, context: Context, depth: number): unknown {
    return input === undefined ? context.mismatch('', input) : super.read(input, context, depth);
  }

  override validate(value: unknown, context: Context, depth: number): unknown {
    return value === undefined
      ? context.mismatch('', value)
      : super.validate(value, context, depth);
  }

  emitRead(_: Generator, input: string): Shortcut {
    return {
      when: `(${input} === null || typeof ${input} !== "object" && ${input} !== undefined)`,
    };
  }
}
