import { asList } from '../../engine/codec-kinds.js';
import { createContext, DECLARED_FORM } from '../../engine/context.js';
import { sameData } from '../../engine/data.js';
import { innermost, typeCodecOf } from '../../engine/held.js';
import { demandDepth } from '../../engine/limits.js';
import { findCodec } from '../../engine/model-codec.js';
import { isObject, type Data } from '../../engine/objects.js';
import type { Context, Held } from '../../engine/protocol.js';
import { secretsIn } from '../../engine/secrets.js';
import { isSecret } from '../../engine/traits.js';
import { demand } from '../../errors/declaration.js';
import { alignedWith, isSame, namedParts, type Parts } from '../../patch/parts.js';
import type { Document } from '../document.js';

/** One difference between two documents, as JSON. */
export interface Change {
  /** The JSON keys that lead to the value. */
  readonly path: string[];
  /** The earlier JSON value. It is absent if there was none. */
  readonly from?: unknown;
  /** The later JSON value. It is absent if there is none. */
  readonly to?: unknown;
  /** Stands in place of both if the value is secret. */
  readonly secret?: true;
}

/** The members to go down through. An item, like an array without `by`, is one value. */
const membersIn = (held: Held | undefined, context: Context): Parts | undefined =>
  findCodec(held?.value)?.kind === 'item' ? undefined : namedParts(held, context);

const hides = (held: Held | undefined): boolean =>
  held !== undefined && isSecret(held.codec) === true;

/** Whether a value is held as the document that it is, and not by a union or a `field.codec`. */
const isBare = (held: Held | undefined): boolean => typeCodecOf(held!.codec).kind === 'document';

/** The ids of a list with `by`, as JSON. `undefined` for any other value. */
function idsIn(held: Held, context: Context): unknown[] | undefined {
  const { codec, value } = innermost(held.codec, held.value, context);
  const list = asList(codec);
  if (!list?.idFieldOf) return undefined;
  return Array.from(value as Iterable<Data>, (element) => {
    const field = list.idFieldOf!(element)!;
    return field.write(element[field.name], context, 1);
  });
}

/** Whether the elements that both lists have stand in another order, or a new one has come before them. */
function isReordered(olds: Parts, news: Parts): boolean {
  const order = [...news.keys()];
  return [...olds.keys()].filter((id) => news.has(id)).some((id, index) => id !== order[index]);
}

/** Whether two values that are written without their secrets differ in those. */
function differInSecrets(before: Held, after: Held, depth: number): boolean {
  const [olds, news] = [secretsIn(before.value), secretsIn(after.value)];
  return olds.length !== news.length || olds.some((old, index) => !isSame(old, news[index], depth));
}

/** Adds the change of a value that is not gone into. */
function addWhole(
  before: Held | undefined,
  after: Held | undefined,
  path: string[],
  changes: Change[],
  context: Context,
): void {
  const depth = path.length;
  const [from, to] = [before, after].map((held) =>
    held?.value === undefined ? undefined : held.codec.write(held.value, context, depth),
  );
  const isSecretChanged = isObject(from) && isObject(to) && differInSecrets(before!, after!, depth);
  if (!isSecretChanged || !sameData(from, to, depth)) {
    changes.push({ path, ...(from !== undefined && { from }), ...(to !== undefined && { to }) });
  }
  if (isSecretChanged) changes.push({ path, secret: true });
}

function collect(
  before: Held | undefined,
  after: Held | undefined,
  path: string[],
  changes: Change[],
  context: Context,
): void {
  const depth = path.length;
  if (depth > 0 && (hides(before) || hides(after))) {
    if (!isSame(before, after, depth)) changes.push({ path, secret: true });
    return;
  }
  const type = findCodec(before?.value);
  const isOneClass = type === findCodec(after?.value);
  if (type?.members && !type.keepsExtras && isOneClass && isBare(before) && isBare(after)) {
    demandDepth(depth);
    for (const codec of type.members) {
      const old = (before!.value as Data)[codec.name];
      const next = (after!.value as Data)[codec.name];
      if (old === next) continue;
      collect(
        { codec, value: old },
        { codec, value: next },
        [...path, codec.key],
        changes,
        context,
      );
    }
    return;
  }
  const news = membersIn(after, context);
  const olds = news && alignedWith(news, membersIn(before, context));
  const [from, to] = olds ? [idsIn(before!, context), idsIn(after!, context)] : [];
  if (olds && !from === !to) {
    demandDepth(depth);
    const { length } = changes;
    for (const key of new Set([...olds.keys(), ...news.keys()])) {
      const [old, next] = [olds.get(key), news.get(key)];
      if (old?.value !== next?.value) collect(old, next, [...path, key], changes, context);
    }
    if (from && isReordered(olds, news)) changes.push({ path, from, to });
    // Otherwise two classes may hold the same members, and two maps the same under keys of other types.
    if (changes.length > length || (isOneClass && (!type || type.members || from))) return;
  }
  if (!isSame(before, after, depth)) addWhole(before, after, path, changes, context);
}

function toHeld(value: unknown): Held {
  const codec = findCodec(value);
  demand(codec?.members, 'changesOf', 'two documents', value);
  return { codec, value };
}

/**
 * What differs between two documents, for an audit log. It goes down through documents, records,
 * maps, and arrays and sets with `by`; any other array is one value. A secret is listed without its values.
 * @example changesOf(before, after) // [{ path: ['shipTo', 'city'], from: 'Ulm', to: 'Kiel' }]
 */
export function changesOf<T extends Document>(before: T, after: T): Change[] {
  const context = createContext();
  context.form = DECLARED_FORM;
  const changes: Change[] = [];
  collect(toHeld(before), toHeld(after), [], changes, context);
  return changes;
}
