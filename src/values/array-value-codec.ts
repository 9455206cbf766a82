import { ClassCodec } from '../engine/base-codec.js';
import { createContext } from '../engine/context.js';
import { copyData, sameData } from '../engine/data.js';
import { FAILED } from '../engine/fault-log.js';
import { notInstance, readInstance } from '../engine/instance.js';
import { demandDepth } from '../engine/limits.js';
import { findCodec, type ModelCodec } from '../engine/model-codec.js';
import { isObject, isPlainObject, type Data } from '../engine/objects.js';
import { writeWhole } from '../engine/output.js';
import type { Codec, Context, JsonSchema, SchemaWriter } from '../engine/protocol.js';
import { synchronous } from '../engine/synchronous.js';
import { absorbFrom, expose } from '../engine/user-rule.js';
import { validateData, writeData, writeThrough } from '../engine/write-data.js';
import { ArrayCodec } from '../fields/array.js';
import { AnyCodec } from '../fields/unknown.js';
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
export class ConvertingCodec extends AnyCodec {
  override readonly kind = 'other';

  constructor(
    private readonly convert: (raw: unknown, context: Context) => unknown,
    private readonly description: (writer: SchemaWriter) => JsonSchema,
    /** The codec of what the conversion makes, if that is a class of this library. */
    private readonly made?: Codec,
  ) {
    super();
  }

  override parts(): readonly Codec[] {
    return this.made ? [this.made] : [];
  }

  override read(input: unknown, context: Context, depth: number): unknown {
    const copy = super.read(input, context, depth);
    try {
      if (copy === FAILED) return FAILED;
      const value = synchronous(this.convert(copy, context), 'A conversion');
      // The conversion cannot run the asynchronous rules of what it makes.
      return this.made && context.pendingRules ? validateData(value, context, depth) : value;
    } catch (error) {
      return context.absorb(error);
    }
  }

  override describe(writer: SchemaWriter): JsonSchema {
    return this.description(writer);
  }
}

/** The text of an instance of an unknown class, which is all that it may have to offer. */
const textOf = (value: unknown): string | undefined =>
  isObject(value) &&
  !Array.isArray(value) &&
  !isPlainObject(value) &&
  !findCodec(value) &&
  !(value instanceof Date)
    ? ownText(value)
    : undefined;

/** An instance that has only text to offer is written as that, which `fromString` reads back. */
function writeElement(element: unknown, context: Context, depth: number): unknown {
  const wire = writeData(element, context, depth);
  return textOf(wire) ?? wire;
}

/** The wire form of one element. */
export const rawOf = (element: unknown): unknown => writeElement(element, createContext(), 0);

const elementsOf = (holder: unknown): unknown[] => (holder as Holder).value as unknown[];

/** An array value's class as a spec: raw array in, instance held, raw array out. */
export class ArrayValueCodec extends ClassCodec implements ModelCodec {
  readonly kind = 'list';
  private readonly list: Codec;

  constructor(
    readonly owner: ValueType,
    readonly elements: ElementRules,
    readonly policy: DuplicatePolicy,
    readonly factory: unknown,
    /** The `toJSON` that a class has unless it overrides it. */
    private readonly baseToJson: unknown,
  ) {
    super();
    this.list = new ArrayCodec(elements.wire);
  }

  codecAt(): Codec {
    return this.elements.wire;
  }

  read(input: unknown, context: Context, depth: number): unknown {
    if (input instanceof this.owner) return readInstance(input, context, depth);
    const values = this.list.read(input, context, depth);
    if (values === FAILED) return FAILED;
    expose(context, values);
    try {
      return create(this.owner, values);
    } catch (error) {
      return absorbFrom(error, values, context);
    }
  }

  patch(_: unknown, change: Data, context: Context, depth: number): unknown {
    return this.read(change, context, depth);
  }

  // Its elements are valid, unless one is a document that has changed since.
  validate(value: unknown, context: Context, depth: number): unknown {
    if (!(value instanceof this.owner)) return notInstance(this.owner, value, context);
    return validateData(value.value, context, depth) === FAILED ? FAILED : value;
  }

  write(value: unknown, context: Context, depth: number): unknown {
    if (!(value instanceof this.owner)) return writeData(value, context, depth);
    return context.form.isShaped && Reflect.get(value, 'toJSON') !== this.baseToJson
      ? writeThrough(value, 'toJSON', context, depth)
      : this.writeElements(value, context, depth);
  }

  revive(clone: Data): unknown {
    return Array.isArray(clone.value) ? clone.value : clone;
  }

  writeElements(holder: unknown, context: Context, depth: number): unknown[] {
    demandDepth(depth);
    return writeWhole(context, () =>
      elementsOf(holder).map((element) => writeElement(element, context, depth + 1)),
    );
  }

  copy(value: unknown, depth: number): unknown {
    if (!(value instanceof this.owner)) return copyData(value, depth);
    return trusted(value.constructor as ValueType, copyData(value.value, depth));
  }

  equals(left: unknown, right: unknown, depth: number): boolean {
    if (!(left instanceof this.owner && right instanceof this.owner)) {
      return sameData(left, right, depth);
    }
    const others = elementsOf(right);
    const isSame = (element: unknown, index: number): boolean =>
      sameData(element, others[index], depth + 1) ||
      (textOf(element) !== undefined && textOf(element) === textOf(others[index]));
    return (
      left.constructor === right.constructor &&
      elementsOf(left).length === others.length &&
      elementsOf(left).every(isSame)
    );
  }

  describe(writer: SchemaWriter): JsonSchema {
    if (
      writer.side === 'output' &&
      Reflect.get(this.owner.prototype, 'toJSON') !== this.baseToJson
    ) {
      writer.refuse(`only its own code knows what ${this.name}.toJSON() writes`);
    }
    return writer.define(this, this.name, () => ({
      ...this.list.describe(writer),
      uniqueItems: this.policy === 'refuse' || undefined,
    }));
  }

  override parts(): readonly Codec[] {
    return [this.elements.wire];
  }

  override mayRead(input: unknown): boolean {
    return Array.isArray(input) || input instanceof this.owner;
  }
}
