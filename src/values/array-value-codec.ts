import { checkHeld, Codec } from '../fields/codec.js';
import { demandDepth, FAILED, type Context } from '../fields/context.js';
import { deepClone, deepEqual, toWire, type Form } from '../fields/deep.js';
import type { JsonSchema, SchemaWriter } from '../fields/json-schema.js';
import type { ModelCodec } from '../fields/model-protocol.js';
import { isObject, isPlainObject } from '../fields/objects.js';
import { ArrayCodec } from '../fields/types/array.js';
import { ANY } from '../fields/types/unknown.js';
import { create, trusted, type Holder, type ValueType } from './construction.js';
import type { DuplicatePolicy } from './elements.js';
import { ownText } from './fingerprint.js';

/** What a kind of array value says about its elements. */
export interface ElementRules {
  /** Reads one element from the wire. */
  readonly wire: Codec;
  /** The rule that no override of `validateEach` can drop. Gives the element, or `FAILED`. */
  admit(element: unknown, context: Context): unknown;
}

/** Reads an element through `convertFromRaw`. */
export class ConvertingCodec extends Codec {
  constructor(
    private readonly convert: (raw: unknown, context: Context) => unknown,
    private readonly description: (writer: SchemaWriter) => JsonSchema,
  ) {
    super();
  }

  read(input: unknown, context: Context, depth: number): unknown {
    const copy = ANY.read(input, context, depth);
    try {
      return copy === FAILED ? FAILED : this.convert(copy, context);
    } catch (error) {
      return context.absorb(error);
    }
  }

  describe(writer: SchemaWriter): JsonSchema {
    return this.description(writer);
  }
}

/** An instance that has only text to offer is written as that, which `fromString` reads back. */
export function writeElement(element: unknown, depth: number, form: Form): unknown {
  const wire = toWire(element, depth, form);
  return isObject(wire) && !Array.isArray(wire) && !isPlainObject(wire)
    ? (ownText(wire) ?? wire)
    : wire;
}

const elementsOf = (holder: Holder): unknown[] => holder.value as unknown[];

/** An array value's class as a spec: raw array in, instance held, raw array out. */
export class ArrayValueCodec extends Codec implements ModelCodec {
  constructor(
    readonly owner: ValueType,
    readonly elements: ElementRules,
    readonly policy: DuplicatePolicy,
    readonly factory: unknown,
  ) {
    super();
  }

  read(input: unknown, context: Context, depth: number): unknown {
    if (input instanceof this.owner) {
      // Its elements are valid, unless one is a document that has changed since.
      if (context.mode !== 'set' && checkHeld(ANY, input.value, context, depth) === FAILED) {
        return FAILED;
      }
      return context.mode === 'parse' ? this.clone(input, depth) : input;
    }
    if (context.held) return context.mismatch(`an instance of ${this.owner.name}`, input);
    const values = new ArrayCodec(this.elements.wire).read(input, context, depth);
    try {
      return values === FAILED ? FAILED : create(this.owner, values);
    } catch (error) {
      return context.absorb(error);
    }
  }

  override write(value: unknown, depth: number, form: Form): unknown {
    if (!(value instanceof this.owner)) return toWire(value, depth, form);
    demandDepth(depth);
    return elementsOf(value).map((element) => writeElement(element, depth + 1, form));
  }

  clone(holder: Holder, depth: number): Holder {
    return trusted(holder.constructor as ValueType, deepClone(holder.value, depth));
  }

  equals(left: Holder, right: Holder, depth: number): boolean {
    return (
      deepEqual(left.value, right.value, depth) ||
      deepEqual(this.write(left, depth, 'json'), this.write(right, depth, 'json'), depth)
    );
  }

  describe(writer: SchemaWriter): JsonSchema {
    return {
      ...new ArrayCodec(this.elements.wire).describe(writer),
      uniqueItems: this.policy === 'refuse' || undefined,
    };
  }
}
