import { demandDepth } from '../fields/context.js';
import { toWire } from '../fields/deep.js';
import { codecOfValue } from '../fields/model-protocol.js';
import { isObject, isPlainObject, mapValues, setOwn, type Data } from '../fields/objects.js';
import type { ConversionOptions } from '../fields/options.js';
import { Column } from './column.js';
import { codecOf } from './item-codec.js';

let nesting = 0;

/** Setters store anything, even a cycle, and the walk may lead through a user's own methods. */
function descend<T>(walk: () => T): T {
  demandDepth(nesting);
  nesting++;
  try {
    return walk();
  } finally {
    nesting--;
  }
}

export function mapProperties(item: Data, convert: (value: unknown) => unknown): Data {
  const result: Data = {};
  descend(() =>
    codecOf(item).slots.forEach((slot, name) => setOwn(result, name, convert(item[slot]))),
  );
  return result;
}

export const toJson = (item: Data): Data =>
  mapProperties(item, (value) => toWire(value, nesting, 'properties'));

export function toRow(item: Data, options: ConversionOptions | undefined): Data {
  const row: Data = {};
  const { properties } = codecOf(item);
  // Columns come first: a condition needs them, and a property's own name gives way to them.
  const columns = properties.filter(({ source }) => source instanceof Column);
  const others = properties.filter(({ source }) => !(source instanceof Column));
  descend(() => {
    for (const { name, slot, source } of [...columns, ...others]) {
      if (source?.write(item[slot], row, options) || Object.hasOwn(row, name)) continue;
      setOwn(row, name, toWire(item[slot], nesting, 'json'));
    }
  });
  return row;
}

/** A member as `toArray` shows it. */
export function toBasic(value: unknown): unknown {
  if (!isObject(value)) return value;
  // The text of a Date would depend on the machine's zone.
  if (value instanceof Date) return new Date(+value);
  return descend(() => {
    if (Array.isArray(value)) return value.map(toBasic);
    if (isPlainObject(value)) return mapValues(value, toBasic);
    const methods = value as Record<string, (() => unknown) | undefined>;
    // `toArray` would drop the keys of a map, and `toInt` the fraction of a float.
    const isKeyed =
      codecOfValue(value) && methods.toObject && isPlainObject(toWire(value, nesting, 'json'));
    const name = [isKeyed ? 'toObject' : 'toArray', 'toFloat', 'toInt'].find(
      (each) => typeof methods[each] === 'function',
    );
    if (name) return toBasic(methods[name]!());
    // eslint-disable-next-line @typescript-eslint/no-base-to-string -- it is not the base method
    if (value.toString !== Object.prototype.toString) return value.toString();
    return codecOfValue(value) ? toWire(value, nesting, 'properties') : value;
  });
}
