import { modelBase } from '../engine/base-codec.js';
import type { Codec, Form, JsonSchema } from '../engine/codec.js';
import { FAILED, type Step } from '../engine/context.js';
import { demandDepth } from '../engine/limits.js';
import { readInstance, type ModelCodec } from '../engine/model-codec.js';
import { isIterable, type Data } from '../engine/objects.js';
import { whole, writeThrough } from '../engine/output.js';
import { arrayCodec } from '../fields/array.js';
import { recordCodec } from '../fields/record.js';
import { ANY } from '../fields/unknown.js';
import { keyText, objectOf } from './keys.js';
import { replace } from './replace.js';
import { toPathKey, type Pair } from './state.js';
import {
  derive,
  ELEMENT,
  entriesOf,
  fill,
  hasKeys,
  pairsIn,
  stateOf,
  STORAGE,
  type CollectionType,
  type Inside,
} from './storage.js';

/** The codec of a collection's elements: that of its class, or what its constructor has made of it. */
const elementIn = (collection: Inside): Codec =>
  (stateOf(collection) ?? { codec: collection.constructor[ELEMENT] }).codec ?? ANY;

/** Whether the wire form is an array. */
function isList(collection: Inside): boolean {
  const { wire } = collection.constructor[STORAGE];
  return wire === 'either'
    ? [...collection.content.keys()].every((key, index) => key === index)
    : wire === 'array';
}

export function writeElements(collection: Inside, depth: number, form: Form): unknown {
  demandDepth(depth);
  const element = elementIn(collection);
  const pairs = [...pairsIn(collection)];
  if (isList(collection)) {
    return pairs.map(([, value]) => element.write(value, depth + 1, whole(form)));
  }
  return objectOf(
    pairs.map(([key, value]) => [key, element.write(value, depth + 1, form)]),
    collection.constructor,
  );
}

/**
 * A collection class as a spec. `base` is the class whose `fromIterable` and `toJSON` a class has
 * unless it overrides them.
 */
export function collectionCodec(
  owner: CollectionType,
  base: { readonly fromIterable: unknown; readonly prototype: { readonly toJSON: unknown } },
): ModelCodec {
  const storage = owner[STORAGE];
  const { wire } = storage;

  const read: Step = (input, context, depth) => {
    if (input instanceof owner) return readInstance(input, context, depth);
    return context.guard(() => {
      // It is constructed first, as its constructor may bring a validator of its own.
      const collection = new owner();
      const isKeyed = wire === 'object' || (wire === 'either' && hasKeys(input));
      let data = input;
      if (isIterable(input) && !Array.isArray(input) && isKeyed === hasKeys(input)) {
        data = isKeyed ? objectOf(entriesOf(input), owner) : [...input];
      }
      const values = (isKeyed ? recordCodec : arrayCodec)(elementIn(collection)).read(
        data,
        context,
        depth,
      );
      return values === FAILED ? FAILED : fill(collection, storage.pairsOf(values, owner.name));
    });
  };

  return {
    ...modelBase(owner),
    factory: base.fromIterable,
    read,

    // Elements may have changed since they were added.
    validate(value, context, depth) {
      const collection = value as Inside;
      if (depth >= context.maxDepth && context.refuses(collection, depth)) return FAILED;
      const { faults } = context;
      const { validate } = elementIn(collection);
      for (const [key, member] of pairsIn(collection)) {
        context.member(validate, member, toPathKey(key), depth);
        if (!context.maxDepth) break;
      }
      return context.faults === faults ? collection : FAILED;
    },

    write: (value, depth, form) =>
      form.isShaped && (value as Data).toJSON !== base.prototype.toJSON
        ? writeThrough(value as object, 'toJSON', depth, form)
        : writeElements(value as Inside, depth, form),

    patch(current, change, context, depth) {
      if (wire === 'array') return read(change, context, depth);
      return context.guard(() => {
        const held = current instanceof owner ? current : undefined;
        const collection = held ? derive(held, []) : new owner();
        const pairs = held && !isList(held) ? [...pairsIn(held)] : [];
        const before = held ? objectOf(pairs, owner) : current;
        const values = recordCodec(elementIn(collection)).patch(before, change, context, depth);
        if (values === FAILED) return FAILED;
        // A key that stays keeps its place, and its type: it may be a number or a value object.
        const patched = new Map(Object.entries(values as Data));
        const kept = pairs.flatMap(([key]): Pair[] => {
          const text = keyText(key)!;
          const value = patched.get(text);
          return patched.delete(text) ? [[key, value]] : [];
        });
        return fill(collection, [...kept, ...storage.pairsOf(patched, owner.name)]);
      });
    },

    copy(value, depth) {
      demandDepth(depth);
      const collection = value as Inside;
      const { copy } = elementIn(collection);
      return derive(
        collection,
        Array.from(pairsIn(collection), ([key, member]) => [key, copy(member, depth + 1)]),
      );
    },

    equals(left, right, depth) {
      demandDepth(depth);
      const { equals } = elementIn(left as Inside);
      const pairs = [...pairsIn(left as Inside)];
      const others = new Map(pairsIn(right as Inside));
      return (
        pairs.length === others.size &&
        pairs.every(([key, value]) => {
          const same = stateOf(right as Inside)?.representatives.find(key) ?? key;
          return others.has(same) && equals(value, others.get(same), depth + 1);
        })
      );
    },

    describe: (writer) =>
      writer.recursive(owner, owner.name, () => {
        const element = owner[ELEMENT] ?? ANY;
        const array = (): JsonSchema => arrayCodec(element).describe(writer);
        const object = (): JsonSchema => recordCodec(element).describe(writer);
        if (wire === 'either') return { anyOf: [array(), object()] };
        return wire === 'array' ? array() : object();
      }),

    checkpoint(instance) {
      const collection = instance as Inside;
      const pairs = [...pairsIn(collection)];
      const { nextIndex } = collection['~state'];
      return () => {
        replace(collection, pairs);
        collection['~state'].nextIndex = nextIndex;
      };
    },
  };
}
