import { modelBase } from '../engine/base-codec.js';
import type { Codec, Form } from '../engine/codec.js';
import { FAILED, type Context } from '../engine/context.js';
import { copyData, isContainer, sameData } from '../engine/data.js';
import { demandDepth } from '../engine/limits.js';
import { readInstance, type ModelCodec } from '../engine/model-codec.js';
import { isObject, type Data } from '../engine/objects.js';
import { JSON_FORM, STORED_FORM, whole, writeData, writeThrough } from '../engine/output.js';
import { synchronous } from '../engine/synchronous.js';
import { arrayCodec } from '../fields/array.js';
import { ANY } from '../fields/unknown.js';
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
export const convertingCodec = (
  convert: (raw: unknown, context: Context) => unknown,
  describe: Codec['describe'],
): Codec => ({
  ...ANY,
  describe,
  read(input, context, depth) {
    const copy = ANY.read(input, context, depth);
    return copy === FAILED
      ? FAILED
      : context.guard(() => synchronous(convert(copy, context), 'A conversion'));
  },
});

/** An instance that has only text to offer is written as that, which `fromString` reads back. */
function writeElement(element: unknown, depth: number, form: Form): unknown {
  const wire = writeData(element, depth, form);
  return isObject(wire) && !isContainer(wire) ? (ownText(wire) ?? wire) : wire;
}

/** The wire form of one element. */
export const rawOf = (element: unknown): unknown => writeElement(element, 0, JSON_FORM);

const elementsOf = (holder: unknown): unknown[] => (holder as Holder).value as unknown[];

export function writeElements(holder: unknown, depth: number, form: Form): unknown[] {
  demandDepth(depth);
  return elementsOf(holder).map((element) => writeElement(element, depth + 1, whole(form)));
}

/** An array value's class as a spec: raw array in, instance held, raw array out. */
export interface ArrayValueCodec extends ModelCodec {
  readonly elements: ElementRules;
  readonly policy: DuplicatePolicy;
}

/** `base` is the class whose `fromArray` and `toJSON` a class has unless it overrides them. */
export function arrayValueCodec(
  owner: ValueType,
  elements: ElementRules,
  policy: DuplicatePolicy,
  base: { readonly fromArray: unknown; readonly prototype: { readonly toJSON: unknown } },
): ArrayValueCodec {
  const list = arrayCodec(elements.wire);
  return {
    ...modelBase(owner),
    elements,
    policy,
    factory: base.fromArray,

    read(input, context, depth) {
      if (input instanceof owner) return readInstance(input, context, depth);
      const values = list.read(input, context, depth);
      context.isExposed = true; // `transformEach` and `validateEach` see the elements.
      return values === FAILED ? FAILED : context.guard(() => create(owner, values));
    },

    // Its elements are valid, unless one is a document that has changed since.
    validate: (value, context, depth) =>
      ANY.validate(elementsOf(value), context, depth) === FAILED ? FAILED : value,

    write: (value, depth, form) =>
      form.isShaped && (value as Data).toJSON !== base.prototype.toJSON
        ? writeThrough(value as object, 'toJSON', depth, form)
        : writeElements(value, depth, form),

    copy: (value, depth) => trusted(owner, copyData(elementsOf(value), depth)),

    equals: (left, right, depth) =>
      sameData(elementsOf(left), elementsOf(right), depth) ||
      sameData(
        writeElements(left, depth, STORED_FORM),
        writeElements(right, depth, STORED_FORM),
        depth,
      ),

    describe: (writer) => ({
      ...list.describe(writer),
      uniqueItems: policy === 'refuse' || undefined,
    }),
  };
}
