import { FAILED } from '../engine/fault-log.js';
import { codecOf, CREATE_CODEC, type Class } from '../engine/model-codec.js';
import { isObject, subclass } from '../engine/objects.js';
import type { Plan } from '../engine/plan.js';
import type { Context, JsonSchema, SchemaWriter } from '../engine/protocol.js';
import { Wrapper } from '../engine/wrapper.js';
import { demand } from '../errors/declaration.js';
import { EnumCodec } from '../fields/enum.js';
import { demandMembers, missingHook } from './declared.js';
import { NumberValue } from './number-value.js';
import { SingleValueCodec } from './single-value-codec.js';
import { fromRaw } from './single-value.js';
import { readOrThrow, typeOf } from './value-object.js';

/** Integers, and the label of each. */
export type IntStringMap = Readonly<Record<number, string>> | ReadonlyMap<number, string>;

/** What `IntStringMapType.of(map)` returns. */
export type IntStringMapClass<Int extends number, Label extends string> = {
  provideMap(): Readonly<Record<Int, Label>>;
} & typeof IntStringMapType<Int, Label>;

/** Reads an integer or its label as the integer. */
class LabelCodec extends Wrapper {
  readonly inner: EnumCodec;
  private readonly integersOnly: EnumCodec;
  readonly labelsOnly: EnumCodec;
  readonly labels: ReadonlyMap<unknown, unknown>;
  private readonly integers: ReadonlyMap<unknown, unknown>;

  constructor(type: { readonly name: string }, map: unknown) {
    super();
    demand(isObject(map), `${type.name}.provideMap`, 'an object of integers to labels', map);
    const pairs: [unknown, unknown][] =
      map instanceof Map
        ? [...map]
        : Object.entries(map).map(([key, label]) => [Number(key), label]);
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
    this.labels = new Map(pairs);
    this.integers = new Map(pairs.map(([integer, label]) => [label, integer]));
    for (const [integer, label] of pairs) {
      demand(
        this.integers.get(label) === integer,
        `${type.name}.provideMap`,
        'each label once',
        label,
      );
    }
    this.inner = new EnumCodec([...labels, ...integers]);
    this.labelsOnly = new EnumCodec(labels);
    this.integersOnly = new EnumCodec(integers);
  }

  override get choices(): readonly unknown[] {
    return this.labelsOnly.choices;
  }

  override read(input: unknown, context: Context, depth: number): unknown {
    const value = super.read(input, context, depth);
    return value === FAILED ? FAILED : (this.integers.get(value) ?? value);
  }

  override validate(value: unknown, context: Context): unknown {
    return this.integersOnly.validate(value, context);
  }

  override describe(writer: SchemaWriter): JsonSchema {
    return (writer.side === 'output' ? this.labelsOnly : this.inner).describe(writer);
  }

  plan(): Plan {
    return { ...this.integersOnly.plan(), convert: (input) => this.integers.get(input) ?? input };
  }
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
    const codec = new LabelCodec(this, this.provideMap());
    return new SingleValueCodec(typeOf(this), codec, codec);
  }

  /** A subclass with this map, typed with its integers and its labels. */
  static of<const Labels extends Readonly<Record<number, string>>>(
    map: Labels,
  ): IntStringMapClass<keyof Labels & number, Labels[keyof Labels] & string> {
    const { labels } = new LabelCodec(this, map);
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
