import { isSynchronous, refuseAsyncRule } from '../engine/async-rules.js';
import { FAILED } from '../engine/fault-log.js';
import { IDENTITY } from '../engine/is-equal-to.js';
import { codecOf, CREATE_CODEC, type Class } from '../engine/model-codec.js';
import { isObject } from '../engine/objects.js';
import { output } from '../engine/output.js';
import { synchronous } from '../engine/synchronous.js';
import { nameOf } from '../errors/class-name.js';
import { demand } from '../errors/declaration.js';
import { ErrorCode } from '../errors/error-code.js';
import { ANY } from '../fields/unknown.js';
import { ArrayValueCodec, ConvertingCodec, rawOf, type ElementRules } from './array-value-codec.js';
import { create, REFINE, trusted, valueToHold } from './construction.js';
import { applyPolicy, readEach, show } from './elements.js';
import { fingerprint, fingerprintOfBag, ownText } from './fingerprint.js';
import { typeOf, ValueObject } from './value-object.js';

/** The static method by which a kind of array value gives its `ElementRules`. */
export const ELEMENT_RULES: unique symbol = Symbol('elementRules');
const ADMIT = Symbol('admit');

/** The type of an array value's elements. */
export type ElementOf<Self> = Self extends Iterable<infer Element> ? Element : never;

/** `Self` with elements of type `T`, unless its class says what it holds. */
type WithElements<Self, T> = [T] extends [never]
  ? Self
  : unknown extends ElementOf<Self>
    ? AnyCollection extends Self
      ? AnyCollection<T>
      : CollectionType<T> & Self
    : Self;

const codecIn = (subject: object): ArrayValueCodec => codecOf(subject);

/** Calls a class's `convertFromRaw`, which is protected. */
const convertWith = (type: object, raw: unknown): unknown =>
  (type as { convertFromRaw(raw: unknown): unknown }).convertFromRaw(raw);

/**
 * An array of values with rules of your own, and the base of every array value. Only `merge`,
 * `split`, `pop` and `popMultiple` change an instance. `Raw` is an element in a document's input.
 */
export abstract class CollectionType<T = unknown, Raw = T>
  extends ValueObject
  implements Iterable<T>
{
  /** Carries the types. It does not exist at run time. */
  declare readonly '~raw': readonly (T | Raw)[];
  private readonly value: T[];

  /** Does what `fromArray` does. */
  constructor(values: Iterable<T>) {
    super();
    this.value = valueToHold(typeOf(new.target), values) as T[];
  }

  /** @internal */
  static [CREATE_CODEC](): ArrayValueCodec {
    const policy = this.ignoreDuplicateValues()
      ? 'ignore'
      : this.areValuesUnique()
        ? 'refuse'
        : 'allow';
    return new ArrayValueCodec(
      typeOf(this),
      this[ELEMENT_RULES](),
      policy,
      Reflect.get(CollectionType, 'fromArray'),
      Reflect.get(CollectionType.prototype, 'toJSON'),
    );
  }

  /** @internal */
  static [ELEMENT_RULES](): ElementRules {
    return {
      wire: new ConvertingCodec(
        (raw) => this.convertFromRaw(raw),
        (writer) => ANY.describe(writer),
      ),
      admit: (element) => element,
    };
  }

  /** An instance of this class with these elements, each transformed and validated. */
  static fromArray<Self extends Iterable<unknown>, T extends ElementOf<Self>>(
    this: Class<Self>,
    values: Iterable<T>,
  ): WithElements<Self, T>;
  /** The same, for a caller that names the class. */
  static fromArray<Self extends Iterable<unknown>>(
    this: Class<Self>,
    values: Iterable<ElementOf<Self>>,
  ): Self;
  static fromArray(this: Class<Iterable<unknown>>, values: Iterable<unknown>): unknown {
    return create(
      typeOf(this),
      readEach(this, values, (element) => element),
    );
  }

  /** As `fromArray`, after passing each value through `convert` or else `convertFromRaw`. */
  static fromRawArray<Self extends Iterable<unknown>, RawValue>(
    this: Class<Self>,
    values: Iterable<RawValue>,
    convert?: (value: RawValue) => ElementOf<Self>,
  ): Self {
    const type = typeOf(this);
    if (!convert && !isSynchronous(codecIn(type))) {
      refuseAsyncRule(nameOf(type), 'field.of(Class).parseAsync(values)');
    }
    const elements = readEach(this, values, (raw) =>
      synchronous(convert ? convert(raw as RawValue) : convertWith(this, raw), 'A conversion'),
    );
    return create(type, elements) as unknown as Self;
  }

  /** An instance of this class without elements. */
  static empty<Self extends Iterable<unknown>>(this: Class<Self>): Self {
    return create(typeOf(this), []) as unknown as Self;
  }

  /** Whether a repeated element is a `DuplicateValue`. Default: `false`. It is read once. */
  protected static areValuesUnique(): boolean {
    return false;
  }

  /** Whether a repeated element is dropped. It outranks `areValuesUnique`. It is read once. */
  protected static ignoreDuplicateValues(): boolean {
    return false;
  }

  /** Makes an element from a raw value, for `fromRawArray` and for a document's input. */
  protected static convertFromRaw(value: unknown): unknown {
    return value;
  }

  /** A copy with the value appended. */
  withValue(value: T): this {
    return this.withValues([value]);
  }

  /** A copy with the values appended. */
  withValues(values: Iterable<T>): this {
    return derive(this, this.value.concat(this.additions(values)));
  }

  /** A copy with the elements of `other` appended. */
  withMerged(other: Iterable<T>): this {
    return this.withValues(other);
  }

  /** A copy without any element equal to the value. It need not be there. */
  withoutValue(value: T): this {
    return this.withoutValues([value]);
  }

  /** A copy without any element equal to one of the values. They need not be there. */
  withoutValues(values: Iterable<T>): this {
    return derive(this, except(this.value, this[ADMIT](values)));
  }

  /** As `withoutValue`, but throws `ValueNotFound` if it is not there. */
  tryWithoutValue(value: T): this {
    return this.tryWithoutValues([value]);
  }

  /** As `withoutValues`, but throws `ValueNotFound` if one is not there. */
  tryWithoutValues(values: Iterable<T>): this {
    const held = new Set(this.value.map((element) => fingerprint(element)));
    const unwanted = readEach(this.constructor, this[ADMIT](values), (element, context) =>
      held.has(fingerprint(element))
        ? element
        : context.fail(
            'custom',
            (quotes) => `${quotes ? `${show(element)} ` : ''}is not there`,
            {},
            ErrorCode.valueNotFound,
          ),
    );
    return derive(this, except(this.value, unwanted));
  }

  /** Appends the elements of `other` to this instance: all of them, or none. */
  merge(other: Iterable<T>): this {
    for (const element of this.additions(other)) this.value.push(element);
    return this;
  }

  /** Keeps the first `length` elements, and returns the rest as a new instance. */
  split(length: number): this {
    return derive(this, this.value.splice(demandCount(length, 'split')));
  }

  /** Removes the last element, and returns it. */
  pop(): T | undefined {
    return this.value.pop();
  }

  /** Removes the last `count` elements, and returns them as a new instance, the last first. */
  popMultiple(count: number): this {
    return derive(
      this,
      this.value
        .splice(Math.max(this.value.length - demandCount(count, 'popMultiple'), 0))
        .reverse(),
    );
  }

  /** Whether an equal element is here. Throws an `InvalidValue` for one that never could be. */
  contains(value: T): boolean {
    const wanted = fingerprint(this[ADMIT]([value])[0]);
    return this.value.some((element) => fingerprint(element) === wanted);
  }

  /** The first element that passes. */
  find(predicate: (value: T, index: number) => unknown): T | undefined {
    return this.value.find((element, index) => predicate(element, index));
  }

  /** The index of the first element that passes, or `undefined`. */
  findIndex(predicate: (value: T, index: number) => unknown): number | undefined {
    const found = this.value.findIndex((element, index) => predicate(element, index));
    return found === -1 ? undefined : found;
  }

  /** The first element. */
  first(): T | undefined {
    return this.value[0];
  }

  /** The last element. */
  last(): T | undefined {
    return this.value.at(-1);
  }

  /** The number of elements. */
  count(): number {
    return this.value.length;
  }

  /** Whether there is no element. */
  isEmpty(): boolean {
    return this.value.length === 0;
  }

  /** Whether there is an element. */
  isNotEmpty(): boolean {
    return this.value.length > 0;
  }

  /**
   * Whether `other` has the same elements, in any order but equally often. It may be of the same
   * class, or an array in which an element may also stand as its raw value or its text.
   */
  isEqualTo(other: unknown): boolean {
    const others = Array.isArray(other)
      ? resolveRaw(other, this.value)
      : isObject(other) && other.constructor === this.constructor
        ? (other as this).value
        : undefined;
    return (
      others?.length === this.value.length &&
      fingerprintOfBag(others) === fingerprintOfBag(this.value)
    );
  }

  /** The elements in order. */
  [Symbol.iterator](): IterableIterator<T> {
    return this.toArray().values();
  }

  /** The elements, as a new array. */
  toArray(): T[] {
    return [...this.value];
  }

  /** The text of each element. */
  toStringArray(): string[] {
    return this.value.map(String);
  }

  /** The text of each element, with commas between. */
  override toString(): string {
    return this.toStringArray().join(', ');
  }

  /** Validates the documents among the elements, then gives the raw value of each element. */
  toJSON(): unknown[] {
    const codec = codecIn(this);
    return output(codec, this, undefined, 'full', codec.writeElements.bind(codec)) as unknown[];
  }

  /** Override it to normalise each element before it is validated. */
  protected transformEach(value: unknown): unknown {
    return value;
  }

  /** Override it to refuse an element, by throwing an `InvalidValue`. */
  protected validateEach(value: unknown): void {
    void value;
  }

  /** @internal */
  [IDENTITY](depth?: number): string {
    return fingerprintOfBag(this.value, depth);
  }

  /** @internal */
  [REFINE](): unknown {
    return applyPolicy(this.constructor, codecIn(this).policy, [], this[ADMIT](this.value));
  }

  /** @internal */
  [ADMIT](values: unknown): unknown[] {
    const { elements } = codecIn(this);
    return readEach(this.constructor, values, (input, context) => {
      const element = elements.admit(
        synchronous(this.transformEach(input), 'transformEach()'),
        context,
      );
      if (element !== FAILED) synchronous(this.validateEach(element), 'validateEach()');
      return element;
    });
  }

  /** The elements of an instance of this very class have been through the hooks already. */
  private additions(values: Iterable<T>): T[] {
    const elements =
      isObject(values) && values.constructor === this.constructor
        ? [...values]
        : this[ADMIT](values);
    return applyPolicy(this.constructor, codecIn(this).policy, this.value, elements) as T[];
  }
}

/** An array of any values. */
export class AnyCollection<T = unknown> extends CollectionType<T> {}

const derive = <Self extends object>(original: Self, elements: unknown[]): Self =>
  trusted(typeOf(original.constructor), elements) as Self;

function except(elements: readonly unknown[], unwanted: readonly unknown[]): unknown[] {
  const prints = new Set(unwanted.map((element) => fingerprint(element)));
  return elements.filter((element) => !prints.has(fingerprint(element)));
}

/** Replaces each primitive by the object among `elements` whose raw value or text it is. */
function resolveRaw(values: readonly unknown[], elements: readonly unknown[]): unknown[] {
  const objects = new Map<unknown, unknown>();
  for (const element of elements.filter(isObject)) {
    if (!Array.isArray(element)) {
      objects.set(ownText(element) ?? element, element).set(rawOf(element), element);
    }
  }
  for (const element of elements) if (!isObject(element)) objects.delete(element);
  return values.map((value) => objects.get(value) ?? value);
}

function demandCount(count: number, place: string): number {
  demand(Number.isInteger(count) && count >= 0, place, 'a whole number from 0', count);
  return count;
}
