import type { Codec } from '../engine/codec.js';
import { codecOf, CREATE_CODEC, type Class } from '../engine/model-codec.js';
import { isObject, subclass } from '../engine/objects.js';
import { demand } from '../errors/declaration.js';
import { enumCodec } from '../fields/enum.js';
import { demandMembers, missingHook } from './declared.js';
import { NumberValue } from './number-value.js';
import { singleValueCodec, type SingleValueCodec } from './single-value-codec.js';
import { fromRaw } from './single-value.js';
import { readOrThrow, typeOf } from './value-object.js';

/** Integers, and the label of each. */
export type IntStringMap = Readonly<Record<number, string>> | ReadonlyMap<number, string>;

/** What `IntStringMapType.of(map)` returns. */
export type IntStringMapClass<Int extends number, Label extends string> = {
  provideMap(): Readonly<Record<Int, Label>>;
} & typeof IntStringMapType<Int, Label>;

/** Reads an integer or its label as the integer. */
interface LabelCodec extends Codec {
  readonly labelsOnly: Codec;
  readonly labels: ReadonlyMap<unknown, unknown>;
}

function labelCodec(type: { readonly name: string }, map: unknown): LabelCodec {
  demand(isObject(map), `${type.name}.provideMap`, 'an object of integers to labels', map);
  const pairs: [unknown, unknown][] =
    map instanceof Map ? [...map] : Object.entries(map).map(([key, label]) => [Number(key), label]);
  const integers = demandMembers(
    type,
    pairs.map(([integer]) => integer),
    'integers',
  );
  const labels = demandMembers(
    type,
    pairs.map(([, label]) => label),
    'strings',
  );
  const byLabel = new Map(pairs.map(([integer, label]) => [label, integer]));
  for (const [integer, label] of pairs) {
    demand(byLabel.get(label) === integer, `${type.name}.provideMap`, 'each label once', label);
  }
  const either = enumCodec([...labels, ...integers]);
  const labelsOnly = enumCodec(labels);
  return {
    ...either,
    labels: new Map(pairs),
    labelsOnly,
    read(input, context, depth) {
      const value = either.read(input, context, depth);
      return byLabel.get(value) ?? value;
    },
    choices: labelsOnly.choices,
    describe: (writer) => (writer.side === 'output' ? labelsOnly : either).describe(writer),
  };
}

const labelsOf = (type: object): LabelCodec => codecOf<SingleValueCodec>(type).raw as LabelCodec;

/**
 * One value with two faces: an integer for the database, and a label for the API and for JSON.
 * @example class Size extends IntStringMapType.of({ 1: 'small', 2: 'large' }) {}
 */
export class IntStringMapType<
  Int extends number = number,
  Label extends string = string,
> extends NumberValue<Int, Int | Label> {
  /** @internal */
  static [CREATE_CODEC](): SingleValueCodec {
    const codec = labelCodec(this, this.provideMap());
    return singleValueCodec(typeOf(this), codec, codec);
  }

  /** A subclass with this map, typed with its integers and its labels. */
  static of<const Labels extends Readonly<Record<number, string>>>(
    map: Labels,
  ): IntStringMapClass<keyof Labels & number, Labels[keyof Labels] & string> {
    const { labels } = labelCodec(this, map);
    return subclass(this, { provideMap: (): unknown => Object.fromEntries(labels) });
  }

  /** An instance of this class from a label. Throws an `InvalidValue` otherwise. */
  static override fromString<Self extends NumberValue<number, unknown>>(
    this: Class<Self>,
    value: string,
  ): Self {
    return fromRaw(this, readOrThrow(this, labelsOf(this).labelsOnly, value));
  }

  /** The integers and their labels. It is read once. */
  protected static provideMap(): IntStringMap {
    return missingHook(this, 'provideMap');
  }

  /** The label. */
  override toString(): Label {
    return labelsOf(this.constructor).labels.get(this.value) as Label;
  }

  /** The label. */
  override toJSON(): Label {
    return this.toString();
  }
}
