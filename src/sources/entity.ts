// What `fromObject` and `encoder` must know of an ORM's entity, which has a database's values in it.
import { orElse } from '../engine/backtrack.js';
import type { DocumentKind } from '../engine/codec-kinds.js';
import type { DateRules } from '../engine/conversion.js';
import { FAILED } from '../engine/fault-log.js';
import { countCopy, memoryOf } from '../engine/limits.js';
import { getOwn, isPlainObject, type Data } from '../engine/objects.js';
import type { Codec, Context, FieldCodec } from '../engine/protocol.js';
import { holdsDate } from '../engine/traits.js';
import { readRfc3339 } from '../text/iso-date.js';
import { isZeroDate, refuseZeroDate, toExactNumber } from './database/driver-values.js';
import { readBytesText } from './database/tool-values.js';
import { isStructured, startsJson, tryJson } from './json-text.js';

/** How many lists and records stand around the objects of a type. */
function levelsIn({ core }: Codec, levels = 0): number {
  const isContainer = (core.kind === 'list' || core.kind === 'record') && levels < 8;
  const [element] = isContainer ? core.parts() : [];
  return element ? levelsIn(element, levels + 1) : levels;
}

/** Notes that the whole input is an entity, or a list of them, and no JSON column. */
export function expectEntities(input: unknown, context: Context, codec: Codec): unknown {
  const levels = levelsIn(codec);
  if (levels > 0) memoryOf(context).entityDepth = levels;
  return input;
}

/** The same for the field of a relation, while it is read. */
export function readRelation(
  codec: Codec,
  input: unknown,
  context: Context,
  depth: number,
): unknown {
  const memory = memoryOf(context);
  const { entityDepth = 0 } = memory;
  memory.entityDepth = depth + levelsIn(codec);
  const value = codec.read(input, context, depth);
  memory.entityDepth = entityDepth;
  return value;
}

/** What tells, for one class, an object of a program from what a database has made. */
export interface EntityReader {
  /** Whether an object has a JSON key that is no property name, and no property name that is no JSON key. */
  looksLikeJson(input: object): boolean;
  /** The first field for which an object has MySQL's zero date. */
  zeroDateIn(input: object): FieldCodec | undefined;
}

const readers = new WeakMap<Codec, EntityReader>();

export function entityReaderOf(type: DocumentKind): EntityReader {
  if (readers.has(type)) return readers.get(type)!;
  const { members, byKey } = type;
  const names = members.map(({ name }) => name);
  const onlyKeys = members.flatMap(({ key }) => (names.includes(key) ? [] : key));
  const onlyNames = names.filter((name) => !byKey.has(name));
  let dates: readonly FieldCodec[] | undefined;
  const reader: EntityReader = {
    looksLikeJson: (input) =>
      onlyKeys.length > 0 &&
      isPlainObject(input) &&
      onlyKeys.some((key) => Object.hasOwn(input, key)) &&
      !onlyNames.some((name) => Object.hasOwn(input, name)),
    zeroDateIn(input) {
      dates ??= members.filter((member) => holdsDate(member));
      for (const member of dates) if (isZeroDate((input as Data)[member.name])) return member;
      return undefined;
    },
  };
  return readers.set(type, reader).get(type)!;
}

/** Reads an object that is not one of ours into a document. A JSON column has its JSON keys. */
export function readEntity(
  type: DocumentKind,
  input: object,
  context: Context,
  depth: number,
): unknown {
  const reader = entityReaderOf(type);
  const zero = reader.zeroDateIn(input);
  if (zero) {
    const mark = context.count;
    refuseZeroDate(zero.core, (input as Data)[zero.name], context);
    return context.locate(zero.name, mark, zero);
  }
  const byName = (json: object): Data =>
    Object.fromEntries(type.members.map(({ name, key }) => [name, getOwn(json, key)]));
  if (depth === (context.memory?.entityDepth ?? 0) || !isPlainObject(input)) {
    return type.read(input, context, depth);
  }
  const read = (): unknown => {
    const data = reader.looksLikeJson(input) ? byName(input) : input;
    return countCopy(context, input, data, depth) ? type.read(data, context, depth) : FAILED;
  };
  const { upgrade } = type;
  if (!upgrade) return read();
  const readUpgraded = (): unknown => {
    const json = upgrade(input, context, depth);
    if (!isPlainObject(json)) return json === FAILED ? json : context.mismatch('an object', json);
    return context.using('isUpgraded', true, () => type.read(byName(json), context, depth));
  };
  // What is inside JSON of an older shape is JSON too, so there is nothing to choose.
  return context.isUpgraded ? readUpgraded() : orElse(context, read, readUpgraded);
}

/** What a codec should read in place of a value that a database has in another type, such as an int8 as text. */
export function fromEntity(codec: Codec, value: unknown): unknown {
  const { kind } = codec;
  if (kind === 'bool') return value === 0 || value === 1 ? value === 1 : value;
  if (kind === 'bytes' && typeof value === 'string') return readBytesText(value);
  if (kind === 'date' && typeof value === 'string') {
    const { format, timeZone } = codec as DateRules;
    const time = format && !format.pattern.test(value) ? readRfc3339(value, timeZone) : NaN;
    return Number.isNaN(time) ? value : new Date(time);
  }
  if (isStructured(codec)) return startsJson(value) ? (tryJson(value) ?? value) : value;
  const isDigits =
    typeof value === 'bigint' || (typeof value === 'string' && /^-?\d+(?:\.\d+)?$/.test(value));
  if (!isDigits || (kind !== 'int' && kind !== 'float')) return value;
  return toExactNumber(String(value)) ?? value;
}
