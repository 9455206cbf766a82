import { DATE_FORMAT } from '../engine/conversion.js';
import { sameData } from '../engine/data.js';
import { FAILED } from '../engine/fault-log.js';
import { HIDDEN, INSPECT, viewOf } from '../engine/inspect.js';
import { codecOf, CREATE_CODEC, type Class } from '../engine/model-codec.js';
import { isRecord, subclass, type Data } from '../engine/objects.js';
import { ROW_OPTIONS, type ParseOptions } from '../engine/options.js';
import { output } from '../engine/output.js';
import { isSecretAsHeld } from '../engine/traits.js';
import { nameOf } from '../errors/class-name.js';
import { demand, demandOptions } from '../errors/declaration.js';
import { ErrorCode } from '../errors/error-code.js';
import { ValidationError } from '../errors/validation-error.js';
import { standardOf } from '../schema/model.js';
import type { StandardProps } from '../schema/standard-schema.js';
import { standardProps } from '../schema/standard.js';
import { toolOf, type DatabaseOptions } from '../sources/database/tools.js';
import { checkedConversion } from '../sources/written.js';
import { demandLocale } from '../text/locale.js';
import type { ConversionOptions } from '../text/options.js';
import { createAccessorRoot, installAccessors } from './accessors.js';
import { buildAll, stream } from './bulk.js';
import { demandBuilders, type ItemType } from './declaration.js';
import { ItemCodec } from './item-codec.js';
import { demandSynchronous, rowContext, rowError } from './origin.js';
import { fromToolRow } from './tool-row.js';
import type { Builders, BulkOptions, ItemClass, PrefixOf, Row } from './types.js';
import { refuseExtraCells } from './workbook-cells.js';

// Where the two halves meet: outside, an item has its typed accessors; inside, it is data.
const inside = (item: AbstractItem): Data => item as unknown as Data;
const typeOf = (type: object): ItemType => type as ItemType;
const codecIn = (subject: object): ItemCodec => codecOf(subject);

/** What `onError` gets: the row as it was given. */
type Given<R> = R extends readonly unknown[] ? R : Row;

/**
 * A row from a database, a CSV file or a loose API, with a getter and a setter for each property.
 * @example
 * class Order extends AbstractItem.with({ id: buildRequiredIntGetter('id') }) {}
 * Order.build({ id: '7' }).getId(); // 7
 */
export abstract class AbstractItem {
  static {
    Object.setPrototypeOf(this.prototype, createAccessorRoot());
  }

  /** The default format of the date builders. */
  static readonly DATE_FORMAT: string = DATE_FORMAT;
  /** The property names. They add to those of the parent class. */
  protected static readonly PROPERTIES: readonly string[] = [];
  /** What getters start with. It may be `''`. */
  protected static readonly GETTER_PREFIX: string = 'get';
  /** What setters start with. */
  protected static readonly SETTER_PREFIX: string = 'set';

  /** An item with these values, unconverted. Every other property is `null`. */
  constructor(attributes?: object) {
    // It reads the codec itself, for the reason that `codecOf` gives.
    const type = new.target as unknown as ItemType & { readonly '~codec'?: ItemCodec };
    if (type['~codec']?.owner !== type) codecOf(type);
    type['~codec']!.initialiser.run(inside(this));
    if (attributes !== undefined) assignAttributes(this, attributes);
  }

  /** @internal */
  static [CREATE_CODEC](): ItemCodec {
    return new ItemCodec(typeOf(this));
  }

  /** The builders, by property name. They add to those of the parent class. */
  protected static getBuilders(): Builders {
    return {};
  }

  /** A subclass with one property for each builder, and with its accessors typed. */
  static with<
    Parent extends Class<unknown>,
    B extends Builders,
    const Getter extends string = PrefixOf<Parent, 'GETTER_PREFIX', 'get'>,
    const Setter extends string = PrefixOf<Parent, 'SETTER_PREFIX', 'set'>,
  >(
    this: Parent,
    builders: B,
    options: { readonly getterPrefix?: Getter; readonly setterPrefix?: Setter } = {},
  ): ItemClass<Parent, B, Getter, Setter> {
    const parent = typeOf(this);
    demandBuilders(builders, `${nameOf(parent)}.with`);
    demandOptions(options, `${nameOf(parent)}.with`, ['getterPrefix', 'setterPrefix']);
    const all = { ...parent.getBuilders(), ...builders };
    const type = subclass<ItemType>(parent, {
      PROPERTIES: Object.keys(builders),
      GETTER_PREFIX: options.getterPrefix ?? parent.GETTER_PREFIX,
      SETTER_PREFIX: options.setterPrefix ?? parent.SETTER_PREFIX,
      getBuilders: () => ({ ...all }),
    });
    installAccessors(type); // A wrong declaration fails where it is written, not on first use.
    return type as unknown as ItemClass<Parent, B, Getter, Setter>;
  }

  /** The item of one row. Keys must match exactly. Throws a `ValidationError` for a bad row. */
  static build<T>(
    this: new () => T,
    data: object,
    options?: ConversionOptions & Pick<DatabaseOptions, 'via' | 'primitives'>,
  ): T {
    const context = rowContext(options);
    const codec = codecIn(this);
    const row = options?.via ? fromToolRow(codec.properties, data, toolOf(options), context) : data;
    const item = refuseExtraCells(row, context) ? FAILED : codec.builder.read(row, context, 0);
    demandSynchronous(codec, context);
    if (item === FAILED) throw rowError(context, codec);
    return item as T;
  }

  /**
   * The items of a table. Its rows are objects, or arrays of cells with a header among the first 20.
   * Blank rows are skipped, and headers may be spelt loosely.
   */
  static buildAll<T, R extends object = object>(
    this: new () => T,
    rows: Iterable<R>,
    options: BulkOptions<Given<R>> = {},
  ): T[] {
    return buildAll(codecIn(this), rows, options) as T[];
  }

  /** As `buildAll`, but one item at a time, in constant memory. */
  static stream<T, R extends object = object>(
    this: new () => T,
    rows: AsyncIterable<R>,
    options?: BulkOptions<Given<R>>,
  ): AsyncGenerator<T, void, undefined>;
  /** As `buildAll`, but one item at a time, in constant memory. */
  static stream<T, R extends object = object>(
    this: new () => T,
    rows: Iterable<R>,
    options?: BulkOptions<Given<R>>,
  ): Generator<T, void, undefined>;
  static stream(
    rows: Iterable<object> | AsyncIterable<object>,
    options: BulkOptions<never> = {},
  ): unknown {
    return stream(codecIn(this), rows, options);
  }

  /** Makes the class a Standard Schema. */
  static get '~standard'(): StandardProps<unknown> {
    return standardOf(this) as StandardProps<unknown>;
  }

  /** The class as a plain Standard Schema, typed with the exact subclass. */
  static schema<T>(
    this: Class<T>,
    options?: ParseOptions,
  ): { readonly '~standard': StandardProps<T> } {
    // Builders convert text whatever `coerce` says, and do not describe their input.
    const { version, vendor, validate } = standardProps<T>(
      () => codecOf(this),
      options && { ...options, coerce: false },
    );
    return { '~standard': { version, vendor, validate } };
  }

  /** The value of a property. An unknown name is `noSuchProperty`. */
  getAttribute(name: string): unknown {
    return inside(this)[findSlot(this, name)];
  }

  /** Stores a value as it is. An unknown name is `noSuchProperty`. */
  setAttribute(name: string, value: unknown): this {
    inside(this)[findSlot(this, name)] = value;
    return this;
  }

  /** Plain data under the property names. */
  toJSON(): Record<string, unknown> {
    const codec = codecIn(this);
    return output(
      codec,
      this,
      { isShaped: true, itemsByName: true },
      'full',
      codec.writeProperties.bind(codec),
    ) as Data;
  }

  /**
   * Plain data under the builders' columns and in their date formats, for `build` to read back.
   * Give the `timeZone`, `locale` and `decimal` that the row was built with. The work of a converter is not undone.
   */
  toRow(
    options?: Pick<ConversionOptions, 'timeZone' | 'locale' | 'decimal'>,
  ): Record<string, unknown> {
    const codec = codecIn(this);
    const { timeZone, locale, decimal } = checkedConversion(options, ROW_OPTIONS) ?? {};
    const decimalMark = decimal ?? (locale && demandLocale(locale).decimal);
    const form = { isShaped: true, timeZone, decimalMark };
    return output(codec, this, form, 'full', codec.writeRow.bind(codec)) as Data;
  }

  /** A deep copy of the same class. */
  clone(): this {
    return codecIn(this).copy(this, 0) as this;
  }

  /** Whether `other` is of the same class and holds the same values. */
  equals(other: unknown): boolean {
    return sameData(this, other, 0);
  }

  /** @internal */
  [INSPECT](): object {
    const codec = codecIn(this);
    const slots = new Set(codec.slots.values());
    const shown = codec
      .entries(this)
      .map(({ name, value, codec }) => [name, isSecretAsHeld(codec) ? HIDDEN : value]);
    return viewOf(
      this,
      Object.fromEntries([
        ...shown,
        ...Object.entries(this).filter(([key]) => !slots.has(key)),
      ]) as Data,
    );
  }
}

function assignAttributes(item: AbstractItem, attributes: object): void {
  if (!isRecord(attributes)) {
    demand(false, nameOf(item.constructor), 'an object of attributes', attributes);
  }
  for (const name of Object.keys(attributes)) {
    inside(item)[findSlot(item, name)] = attributes[name] ?? null;
  }
}

function findSlot(item: AbstractItem, name: string): string {
  const slot = codecIn(item).slots.get(name);
  if (slot !== undefined) return slot;
  const issue = {
    path: [String(name)],
    code: ErrorCode.noSuchProperty,
    message: 'is not a declared property',
  };
  throw new ValidationError([issue], nameOf(item.constructor));
}
