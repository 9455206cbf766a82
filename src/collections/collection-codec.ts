import { ErrorCode } from '../errors/error-code.js';
import { quote } from '../errors/quote.js';
import { ValidationError } from '../errors/validation-error.js';
import { checkHeld, Codec } from '../fields/codec.js';
import { demandDepth, FAILED, type Context } from '../fields/context.js';
import { deepClone, deepEqual, toWire, type Form } from '../fields/deep.js';
import { isValueObject } from '../fields/identity.js';
import type { JsonSchema, SchemaWriter } from '../fields/json-schema.js';
import type { ModelCodec } from '../fields/model-protocol.js';
import { isIterable, isObject, setOwn, type Data } from '../fields/objects.js';
import { ArrayCodec } from '../fields/types/array.js';
import { RecordCodec } from '../fields/types/record.js';
import { ANY } from '../fields/types/unknown.js';
import { toPathKey, type Pair } from './state.js';
import {
  derive,
  ELEMENT,
  entriesOf,
  fill,
  hasKeys,
  pairsIn,
  STORAGE,
  type CollectionType,
  type Inside,
} from './storage.js';

const elementOf = (collection: Inside): Codec => collection['~state'].codec ?? ANY;

/** A plain object of the pairs. A key that an object cannot keep apart is an error, not a loss. */
export function toObject(pairs: Iterable<Pair>, subject: string): Data {
  const result: Data = {};
  for (const [key, value] of pairs) {
    const raw = isValueObject(key) ? toWire(key, 0, 'json') : key;
    const text =
      isObject(raw) || typeof raw === 'function' || typeof raw === 'symbol'
        ? undefined
        : String(raw);
    if (text === undefined || Object.hasOwn(result, text)) {
      const message = `${quote(key)} cannot be the key of an object, or is the same there as another`;
      throw new ValidationError([{ path: [], code: ErrorCode.conversionFailed, message }], subject);
    }
    setOwn(result, text, value);
  }
  return result;
}

/** A collection class as a spec. */
export class CollectionCodec extends Codec implements ModelCodec {
  constructor(
    readonly owner: CollectionType,
    readonly factory: unknown,
  ) {
    super();
  }

  read(input: unknown, context: Context, depth: number): unknown {
    if (input instanceof this.owner) {
      if (context.mode === 'set') return input;
      if (this.check(input, context, depth) === FAILED) return FAILED;
      return context.mode === 'parse' ? this.clone(input, depth) : input;
    }
    if (context.held) return context.mismatch(`an instance of ${this.owner.name}`, input);

    // Constructed first, as its constructor may bring a validator of its own.
    const collection = new this.owner();
    const { wire } = this.owner[STORAGE];
    const isKeyed = wire === 'object' || (wire === 'either' && hasKeys(input));
    const element = elementOf(collection);
    const raw = isKeyed
      ? hasKeys(input) && isIterable(input)
        ? toObject(entriesOf(input), this.owner.name)
        : input
      : isIterable(input) && !Array.isArray(input) && !hasKeys(input)
        ? [...input]
        : input;
    const values = (isKeyed ? new RecordCodec(element) : new ArrayCodec(element)).read(
      raw,
      context,
      depth,
    );
    return this.finish(collection, values);
  }

  override merge(current: unknown, patch: Data, context: Context, depth: number): unknown {
    if (this.owner[STORAGE].wire === 'array') return super.merge(current, patch, context, depth);
    const held = current instanceof this.owner ? current : undefined;
    const collection = held ? derive(held, []) : new this.owner();
    const base = held ? (isList(held) ? {} : toObject(pairsIn(held), this.owner.name)) : current;
    return this.finish(
      collection,
      new RecordCodec(elementOf(collection)).merge(base, patch, context, depth),
    );
  }

  private finish(collection: Inside, values: unknown): unknown {
    return values === FAILED
      ? FAILED
      : fill(collection, this.owner[STORAGE].pairsOf(values, this.owner.name));
  }

  /** Elements may have changed since they were added. */
  check(collection: Inside, context: Context, depth: number): unknown {
    if (depth >= context.maxDepth) return context.tooDeep();
    const { faults } = context;
    const element = elementOf(collection);
    for (const [key, value] of pairsIn(collection)) {
      if (checkHeld(element, value, context, depth + 1) === FAILED) {
        context.locate(toPathKey(key), depth);
      }
      if (context.stopped) break;
    }
    return context.faults === faults ? collection : FAILED;
  }

  override write(value: unknown, depth: number, form: Form): unknown {
    if (!(value instanceof this.owner)) return toWire(value, depth, form);
    demandDepth(depth);
    const element = elementOf(value);
    const pairs = Array.from(pairsIn(value), ([key, member]): Pair => [
      key,
      element.write(member, depth + 1, form),
    ]);
    return isList(value)
      ? pairs.map(([, member]) => member)
      : toObject(pairs, value.constructor.name);
  }

  clone(collection: Inside, depth: number): Inside {
    demandDepth(depth);
    return derive(
      collection,
      Array.from(pairsIn(collection), ([key, value]) => [key, deepClone(value, depth + 1)]),
    );
  }

  equals(left: Inside, right: Inside, depth: number): boolean {
    demandDepth(depth);
    const pairs = [...pairsIn(left)];
    const others = new Map(pairsIn(right));
    return (
      pairs.length === others.size &&
      pairs.every(([key, value]) => {
        const same = right['~state'].representatives.find(key);
        return others.has(same) && deepEqual(value, others.get(same), depth + 1);
      })
    );
  }

  describe(writer: SchemaWriter): JsonSchema {
    return writer.recursive(this, this.owner.name, () => {
      const element = this.owner[ELEMENT] ?? ANY;
      const { wire } = this.owner[STORAGE];
      const array = (): JsonSchema => new ArrayCodec(element).describe(writer);
      const object = (): JsonSchema => new RecordCodec(element).describe(writer);
      return wire === 'array'
        ? array()
        : wire === 'object'
          ? object()
          : { anyOf: [array(), object()] };
    });
  }
}

/** Whether the wire form is an array. */
function isList(collection: Inside): boolean {
  const { wire } = collection.constructor[STORAGE];
  return wire === 'either'
    ? [...collection.content.keys()].every((key, index) => key === index)
    : wire === 'array';
}
