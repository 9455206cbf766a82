import { compileReader } from '../compiler/routines.js';
import { ClassCodec } from '../engine/base-codec.js';
import type { ListKind } from '../engine/codec-kinds.js';
import { createContext } from '../engine/context.js';
import { copyData, sameData } from '../engine/data.js';
import { FAILED } from '../engine/fault-log.js';
import { notInstance, readInstance } from '../engine/instance.js';
import { countCopy, demandDepth } from '../engine/limits.js';
import { ClassSubject, type Entry, type ModelCodec } from '../engine/model-codec.js';
import { isIterable, type Data } from '../engine/objects.js';
import { withoutFiles, writeWhole } from '../engine/output.js';
import type { Parsed } from '../engine/parse.js';
import type { Plan } from '../engine/plan.js';
import type { Codec, Context, Held, JsonSchema, SchemaWriter, Source } from '../engine/protocol.js';
import { Readers } from '../engine/reader.js';
import { isSecret, isSecretAsHeld } from '../engine/traits.js';
import { keyText, toObject, writeData, writeThrough } from '../engine/write-data.js';
import { InvalidValue } from '../errors/value-errors.js';
import { ArrayCodec } from '../fields/array.js';
import { DistinctIdsCodec } from '../fields/keyed-array.js';
import { RecordCodec } from '../fields/record.js';
import { ANY } from '../fields/unknown.js';
import { matchElements } from '../patch/match-elements.js';
import { replace } from './replace.js';
import { toPathKey, type Pair } from './state.js';
import {
  derive,
  ELEMENT,
  entriesOf,
  fill,
  hasKeys,
  inside,
  pairsIn,
  stateOf,
  STORAGE,
  valuesIn,
  type CollectionType,
  type Inside,
} from './storage.js';

/** The codec of a collection's elements: that of its class, or what its constructor has made of it. */
export const elementIn = (collection: Inside): Codec =>
  (stateOf(collection) ?? { codec: collection.constructor[ELEMENT] }).codec ?? ANY;

/** A plain object of the pairs. Throws for a key that an object cannot keep apart. */
export function objectOf(pairs: Iterable<Pair>, type: { readonly name: string }): Data {
  const context = createContext();
  return context.finish(toObject(pairs, context), new ClassSubject(type, ANY)) as Data;
}

const isInSequence = (content: Inside['content']): boolean =>
  [...content.keys()].every((key, index) => key === index);

/** Whether the wire form is an array. */
function isList(collection: Inside): boolean {
  const { wire } = collection.constructor[STORAGE];
  return wire === 'either' ? isInSequence(collection.content) : wire === 'array';
}

/** A collection class as a spec. */
export class CollectionCodec extends ClassCodec implements ModelCodec {
  readonly kind;
  readonly mayHaveKeys: boolean;
  readonly idOf: ListKind['idOf'];
  readonly idFieldOf: ListKind['idFieldOf'];
  private readonly element: Codec;
  readonly readers = new Readers(
    (input, context, depth) => this.interpret(input, context, depth),
    (reader) => compileReader(this, reader),
  );
  /** The subject of the class's `parse`, whose errors are `InvalidValue`. */
  readonly parsed: Parsed;

  constructor(
    readonly owner: CollectionType,
    readonly factory: unknown,
    /** The `toJSON` that a class has unless it overrides it. */
    private readonly baseToJson: unknown,
  ) {
    super();
    this.kind = owner[STORAGE].wire === 'object' ? ('record' as const) : ('list' as const);
    this.mayHaveKeys = owner[STORAGE].wire !== 'array';
    this.element = owner[ELEMENT] ?? ANY;
    const { ids } = owner[STORAGE];
    this.idOf = ids?.idOf.bind(ids);
    this.idFieldOf = ids?.idFieldOf.bind(ids);
    this.parsed = Object.assign(new ClassSubject(owner, this, InvalidValue), {
      readers: this.readers,
    });
  }

  codecAt(): Codec {
    return this.element;
  }

  read(input: unknown, context: Context, depth: number): unknown {
    return this.readers.of(context.source).read(input, context, depth);
  }

  private interpret(input: unknown, context: Context, depth: number): unknown {
    if (input instanceof this.owner) return readInstance(input, context, depth);
    // Constructed first, as its constructor may bring a validator of its own.
    let collection: Inside;
    try {
      collection = new this.owner();
    } catch (error) {
      return context.absorb(error);
    }
    return this.readInto(collection, input, context, depth);
  }

  private readInto(collection: Inside, input: unknown, context: Context, depth: number): unknown {
    const { wire } = this.owner[STORAGE];
    const element = elementIn(collection);
    if (wire === 'array' || (wire === 'either' && !hasKeys(input))) {
      const list =
        isIterable(input) && !Array.isArray(input) && !hasKeys(input) ? [...input] : input;
      if (list !== input && !countCopy(context, input as object, list as object, depth)) {
        return FAILED;
      }
      const array = this.arrayOf(element);
      const values = array.core.read(list, context, depth);
      return this.finish(
        collection,
        array instanceof DistinctIdsCodec ? array.check(values, context) : values,
      );
    }
    const object =
      hasKeys(input) && isIterable(input) ? toObject(entriesOf(input), context) : input;
    return object === FAILED || !countCopy(context, input as object, object as object, depth)
      ? FAILED
      : this.finish(collection, new RecordCodec(element).read(object, context, depth));
  }

  /** In input, a second document with an id is refused, as ignoring it would lose data. */
  private arrayOf(element: Codec): Codec {
    const { ids } = this.owner[STORAGE];
    if (!ids) return new ArrayCodec(element);
    return new DistinctIdsCodec(element === this.element ? ids : ids.withElement(element));
  }

  private finish(collection: Inside, values: unknown): unknown {
    return values === FAILED
      ? FAILED
      : fill(collection, this.owner[STORAGE].pairsOf(values, this.name));
  }

  // Elements may have changed since they were added.
  validate(value: unknown, context: Context, depth: number): unknown {
    if (!(value instanceof this.owner)) return notInstance(this.owner, value, context);
    if (context.strictness === 'type') return value;
    if (!context.enter(value, depth, true)) return FAILED;
    const element = elementIn(value);
    let result: unknown = value;
    for (const [key, member] of pairsIn(value)) {
      if (context.validateMember(element, member, toPathKey(key), depth) !== FAILED) continue;
      if (context.stopped) return FAILED;
      result = FAILED;
    }
    const { ids } = this.owner[STORAGE];
    return ids && new DistinctIdsCodec(ids).check(valuesIn(value), context) === FAILED
      ? FAILED
      : result;
  }

  write(value: unknown, context: Context, depth: number): unknown {
    if (!(value instanceof this.owner)) return writeData(value, context, depth);
    return context.form.isShaped && Reflect.get(value, 'toJSON') !== this.baseToJson
      ? writeThrough(value, 'toJSON', context, depth)
      : this.writeElements(value, context, depth);
  }

  writeElements(value: unknown, context: Context, depth: number): unknown {
    const collection = value as Inside;
    demandDepth(depth);
    const element = elementIn(collection);
    const pairs = isSecret(element) && !context.form.secrets ? [] : [...pairsIn(collection)];
    const write = ([, member]: Pair): unknown => element.write(member, context, depth + 1);
    if (isList(collection)) {
      return writeWhole(context, () => withoutFiles(element, pairs.map(write)));
    }
    const object = objectOf(
      pairs.map((pair) => [pair[0], write(pair)]),
      collection.constructor,
    );
    return withoutFiles(element, object);
  }

  patch(current: unknown, change: Data, context: Context, depth: number): unknown {
    if (this.owner[STORAGE].wire === 'array') return this.read(change, context, depth);
    const held = current instanceof this.owner ? current : undefined;
    const collection = held ? derive(held, []) : new this.owner();
    const pairs = held && !isList(held) ? [...pairsIn(held)] : [];
    const base = held ? toObject(pairs, context) : current;
    const values =
      base === FAILED
        ? base
        : new RecordCodec(elementIn(collection)).patch(base, change, context, depth);
    if (values === FAILED) return FAILED;
    // A key that stays keeps its place, and its type: it may be a number or a value object.
    const patched = new Map(Object.entries(values as Data));
    const kept = pairs.flatMap(([key]): Pair[] => {
      const text = keyText(key)!;
      const value = patched.get(text);
      return patched.delete(text) ? [[key, value]] : [];
    });
    return fill(collection, [...kept, ...this.owner[STORAGE].pairsOf(patched, this.name)]);
  }

  copy(value: unknown, depth: number): unknown {
    if (!(value instanceof this.owner)) return copyData(value, depth);
    demandDepth(depth);
    const element = elementIn(value);
    return derive(
      value,
      Array.from(pairsIn(value), ([key, member]) => [key, element.copy(member, depth + 1)]),
    );
  }

  equals(left: unknown, right: unknown, depth: number): boolean {
    if (!(left instanceof this.owner && right instanceof this.owner)) {
      return sameData(left, right, depth);
    }
    demandDepth(depth);
    const element = elementIn(left);
    const pairs = [...pairsIn(left)];
    const others = new Map(pairsIn(right));
    return (
      left.constructor === right.constructor &&
      pairs.length === others.size &&
      pairs.every(([key, value]) => {
        const same = stateOf(right)?.representatives.find(key) ?? key;
        return others.has(same) && element.equals(value, others.get(same), depth + 1);
      })
    );
  }

  describe(writer: SchemaWriter): JsonSchema {
    const { owner, element } = this;
    if (writer.side === 'output' && Reflect.get(owner.prototype, 'toJSON') !== this.baseToJson) {
      writer.refuse(`only its own code knows what ${this.name}.toJSON() writes`);
    }
    return writer.define(this, this.name, () => {
      const { wire } = owner[STORAGE];
      const array = (): JsonSchema => new ArrayCodec(element).describe(writer);
      const object = (): JsonSchema => new RecordCodec(element).describe(writer);
      if (wire === 'either') return { anyOf: [array(), object()] };
      return wire === 'array' ? array() : object();
    });
  }

  override parts(): readonly Codec[] {
    return [this.element];
  }

  override mayRead(input: unknown): boolean {
    return typeof input === 'object' && input !== null;
  }

  entries(instance: object): Entry[] | undefined {
    const collection = instance as Inside;
    if (isList(collection)) return undefined;
    const codec = elementIn(collection);
    const object = objectOf(pairsIn(collection), collection.constructor);
    return Object.entries(object).map(([key, value]) => ({ name: key, key, codec, value }));
  }

  revive(clone: Data): unknown {
    const { content } = clone;
    const isList = this.owner[STORAGE].wire === 'array' && Array.isArray(content);
    if (content instanceof Map && this.kind === 'list' && isInSequence(content)) {
      return [...content.values()];
    }
    return isList || content instanceof Set || content instanceof Map ? content : clone;
  }

  secretsOf(instance: object): Held[] {
    const codec = elementIn(instance as Inside);
    return isSecretAsHeld(codec)
      ? valuesIn(instance as Inside).map((value) => ({ codec, value }))
      : [];
  }

  dropSecrets(instance: object): void {
    if (isSecretAsHeld(elementIn(instance as Inside))) fill(instance as Inside, []);
  }

  planRefill(
    held: object,
    next: object,
    keep: (old: unknown, value: unknown) => unknown,
  ): () => void {
    const [collection, replacement] = [inside(held), inside(next)];
    const { content, '~state': state } = collection;
    let pairs = [...pairsIn(replacement)];
    if (elementIn(collection) !== elementIn(replacement)) pairs = state.admitAll(pairs);
    const isSame = this.equals(held, next, 0);
    if (content instanceof Map) {
      pairs = pairs.map(([key, value]) => [key, keep(content.get(key), value)]);
    } else if (this.idOf) {
      const olds = valuesIn(collection).map((value) => ({ codec: this.element, value }));
      const matches = matchElements(
        this,
        olds,
        pairs.map(([, value]) => value),
      )!;
      // So that listeners hear only of the members that have changed.
      pairs = pairs.map(([key, value], at) => {
        const old = matches[at]?.value;
        return [key, this.element.equals(old, value, 1) ? old : keep(old, value)];
      });
    }
    return () => void (isSame || replace(collection, pairs));
  }

  save(instance: object): () => void {
    const collection = instance as Inside;
    const pairs = [...pairsIn(collection)];
    const { nextIndex } = collection['~state'];
    return () => {
      replace(collection, pairs);
      collection['~state'].nextIndex = nextIndex;
    };
  }

  mute(instance: object): () => void {
    return (instance as Inside)['~state'].mute();
  }

  plan(source: Source | undefined): Plan | undefined {
    if (!source || source.read) return undefined;
    const { owner, element } = this;
    const { wire, isArray } = owner[STORAGE];
    return {
      form: 'collection',
      owner,
      readers: this.readers,
      content: wire === 'object' ? new RecordCodec(element) : this.arrayOf(element),
      fill: isArray ? undefined : (collection: Inside, values) => this.finish(collection, values),
      readInto: (input, context, depth, collection: Inside) =>
        this.readInto(collection, input, context, depth),
    };
  }
}
