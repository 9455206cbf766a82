import { createContext } from '../engine/context.js';
import { demandDepth } from '../engine/limits.js';
import { codecOf, findCodec } from '../engine/model-codec.js';
import { isObject, isPlainObject, mapValues, type Data } from '../engine/objects.js';
import { outputDepth } from '../engine/output.js';
import { callOut } from '../engine/reentry.js';
import { isSecretAsHeld } from '../engine/traits.js';
import { AbstractItem } from './abstract-item.js';
import type { ItemCodec } from './item-codec.js';

/** A member as `toArray` shows it. */
function toBasic(value: unknown, depth: number): unknown {
  if (!isObject(value)) return value;
  // The text of a Date would depend on the machine's zone.
  if (value instanceof Date) return new Date(+value);
  demandDepth(depth);
  const convertMember = (member: unknown): unknown => toBasic(member, depth + 1);
  if (Array.isArray(value)) return value.map(convertMember);
  if (isPlainObject(value)) return mapValues(value, convertMember);
  const codec = findCodec(value);
  const methods = value as Data;
  // `toArray` would drop the keys of a map, and `toInt` the fraction of a float.
  const isKeyed = methods.toObject && codec?.entries?.(value);
  const method = [isKeyed ? 'toObject' : 'toArray', 'toFloat', 'toInt'].find(
    (name) => typeof methods[name] === 'function',
  );
  const call = (name: string): unknown =>
    callOut(
      { subject: value, operation: { context: createContext() }, depth, isOutput: true },
      name,
    );
  if (method && !(codec && isSecretAsHeld(codec))) return convertMember(call(method));
  if (value.toString !== Object.prototype.toString) return call('toString');
  return codec ? call('toJSON') : value;
}

/** An item that can also be flattened to basic values. */
export abstract class AbstractItemToArray extends AbstractItem {
  /**
   * A plain object by property name. Members are converted, at any depth, by their `toArray`,
   * `toFloat`, `toInt` or own `toString`. Dates stay dates, and secrets are left out.
   */
  toArray(): Record<string, unknown> {
    const depth = outputDepth(this);
    const entries = codecOf<ItemCodec>(this)
      .entries(this)
      .filter(({ codec }) => !isSecretAsHeld(codec));
    return Object.fromEntries(entries.map(({ name, value }) => [name, toBasic(value, depth + 1)]));
  }
}
