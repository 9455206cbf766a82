import { demand, demandFunction } from '../errors/declaration.js';
import type { Codec } from '../engine/protocol.js';
import { isModelClass } from '../engine/model-codec.js';
import type { Class } from '../engine/model-codec.js';
import { isPlainObject, type Data } from '../engine/objects.js';
import { Column, REQUIRED } from './column.js';
import { Conditional } from './conditional.js';
import { ConverterCodec } from './converter.js';
import { nestedCodec } from './nested.js';
import { toBuilder } from './origin.js';
import type { Builder, Builders, OrDefault } from './types.js';

/** What a class makes. One whose constructor is private shows it by its `fromArray`. */
type Made<C> =
  C extends Class<infer T> ? T : C extends { fromArray(data: never): infer T } ? T : never;

/** What `converter` makes of the cell, or the default. It is not called for a blank cell. */
export function buildGetterOptionalField<T, Cell = unknown, Default = null>(
  fieldName: string,
  converter: (value: Cell) => T,
  defaultValue?: Default,
  useSnakeCase = false,
): Builder<T | NoInfer<Default>> {
  return toBuilder(
    new Column(fieldName, useSnakeCase, converterCodec(fieldName, converter), defaultValue ?? null),
  );
}

/** What `converter` makes of the cell. Without one: `missingData`. */
export function buildGetterRequiredField<T, Cell = unknown>(
  fieldName: string,
  converter: (value: Cell) => T,
  useSnakeCase = false,
): Builder<T> {
  return toBuilder(
    new Column(fieldName, useSnakeCase, converterCodec(fieldName, converter), REQUIRED),
  );
}

/** An instance of a document class, an item class or any class with `fromArray`, or the default. */
export function buildFromArrayGetter<
  C extends { fromArray(data: never): unknown } | { readonly schema: unknown },
  Default extends Made<C> | null = null,
>(
  fieldName: string,
  fromArrayClass: C,
  defaultValue?: Default,
  useSnakeCase = false,
): Builder<OrDefault<Made<C>, Default>> {
  const isUsable = isModelClass(fromArrayClass) || hasFactory(fromArrayClass, 'fromArray');
  demand(
    isUsable,
    `The builder of ${fieldName}`,
    'a document class, an item class or a class with fromArray',
    fromArrayClass,
  );
  return toBuilder(
    new Column(
      fieldName,
      useSnakeCase,
      nestedCodec(fromArrayClass, 'fromArray'),
      defaultValue ?? null,
    ),
  );
}

/** A collection of the cell's values, or a copy of the default. A typed one converts each value. */
export function buildCollectionGetter<T, Default extends T | null = null>(
  fieldName: string,
  collectionClass: Class<T> & { readonly fromIterable: unknown },
  defaultValue?: Default,
  useSnakeCase = false,
): Builder<OrDefault<T, Default>> {
  demand(
    hasFactory(collectionClass, 'fromIterable'),
    `The builder of ${fieldName}`,
    'a collection class',
    collectionClass,
  );
  return toBuilder(
    new Column(
      fieldName,
      useSnakeCase,
      nestedCodec(collectionClass, 'fromIterable'),
      defaultValue ?? null,
    ),
  );
}

/**
 * What the builder named by the column `sourceField` gives, or `null` if that column is blank.
 * @example buildConditionalGetter('unit', { kg: buildFloatGetter('kg'), box: buildIntGetter('boxes') })
 */
export function buildConditionalGetter<Sources extends Builders>(
  sourceField: string,
  sources: Sources,
  useSnakeCase = false,
): Builder<ReturnType<Sources[keyof Sources]> | null> {
  demand(isPlainObject(sources), `The builder of ${sourceField}`, 'an object of builders', sources);
  for (const [name, builder] of Object.entries(sources)) {
    demandFunction(builder, `${sourceField}.${name}`);
  }
  return toBuilder(new Conditional(sourceField, sources, useSnakeCase));
}

function converterCodec(fieldName: string, converter: (value: never) => unknown): Codec {
  demandFunction(converter, `The converter of ${fieldName}`);
  return new ConverterCodec(converter as (value: unknown) => unknown);
}

const hasFactory = (type: unknown, name: string): boolean =>
  typeof (Object(type) as Data)[name] === 'function';
