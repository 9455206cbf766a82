// Expressions about objects and their keys.
import { getOwn } from '../engine/objects.js';
import type { FieldCodec, Source } from '../engine/protocol.js';
import { literal, type Unit } from './unit.js';

export const property = (object: string, key: string): string => `${object}[${literal(key)}]`;

const isInherited = (key: string): boolean => key in Object.prototype;

export const isNonArray = (value: string): string =>
  `typeof ${value} === "object" && ${value} !== null && !Array.isArray(${value})`;

/** For a value that `isNonArray`: a condition under which it is an object literal, and `load` gives only its own data for `keys`. */
export function isLiteral(unit: Unit, value: string, keys: readonly string[]): string {
  const root = unit.constant(Object.prototype);
  // Reading `constructor` first makes V8 check the object's shape, from which it knows all the rest.
  // That works for up to four shapes, which is why bad input must not get this far.
  return [
    `${value}.constructor === Object`,
    `Object.getPrototypeOf(${value}) === ${root}`,
    ...keys.filter((key) => !isInherited(key)).map((key) => `${property(root, key)} === undefined`),
  ].join(' && ');
}

export const load = (unit: Unit, value: string, key: string): string =>
  isInherited(key) ? `${unit.constant(getOwn)}(${value}, ${literal(key)})` : property(value, key);

/** A condition under which `value` is an instance of exactly this class. */
export const isOwn = (unit: Unit, value: string, owner: object): string =>
  `${value}?.constructor === ${unit.constant(owner)} && ${value} instanceof ${unit.constant(owner)}`;

/** The keys under which a source has a field, in the order to look for them. */
export const keysIn = (source: Source, field: FieldCodec): string[] => [
  ...new Set((source.keysOf?.(field) ?? [source.byName ? field.name : field.key]) as string[]),
];
