import { createContext, DECLARED_FORM } from '../../engine/context.js';
import { sameData } from '../../engine/data.js';
import { entriesIn, typeCodecOf } from '../../engine/held.js';
import { demandDepth } from '../../engine/limits.js';
import { findCodec, type Entry } from '../../engine/model-codec.js';
import { isObject, type Data } from '../../engine/objects.js';
import type { Context, Held } from '../../engine/protocol.js';
import { secretsIn } from '../../engine/secrets.js';
import { isSecret } from '../../engine/traits.js';
import { demand } from '../../errors/declaration.js';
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

/** The members to go down through. An item, like an array, is one value. */
function membersIn(held: Held | undefined, context: Context): Entry[] | undefined {
  if (!held || !isObject(held.value) || findCodec(held.value)?.kind === 'item') return undefined;
  return entriesIn(held.codec, held.value, context);
}

const hides = (held: Held | undefined): boolean =>
  held !== undefined && isSecret(held.codec) === true;

/** Whether a value is held as the document that it is, and not by a union or a `field.codec`. */
const isBare = (held: Held | undefined): boolean => typeCodecOf(held!.codec).kind === 'document';

function isSame(before: Held | undefined, after: Held | undefined, depth: number): boolean {
  if (before?.value === undefined || after?.value === undefined) {
    return before?.value === after?.value;
  }
  return before.value === after.value || after.codec.equals(before.value, after.value, depth);
}

function collect(
  before: Held | undefined,
  after: Held | undefined,
  path: string[],
  changes: Change[],
  context: Context,
): void {
  const depth = path.length;
  demandDepth(depth);
  const isHidden = depth > 0 && (hides(before) || hides(after));
  const type = isHidden ? undefined : findCodec(before?.value);
  if (
    type?.members &&
    !type.keepsExtras &&
    type === findCodec(after?.value) &&
    isBare(before) &&
    isBare(after)
  ) {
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
  const olds = isHidden ? undefined : membersIn(before, context);
  const news = olds && membersIn(after, context);
  if (news) {
    const { length } = changes;
    const rest = new Map(news.map((entry) => [entry.key, entry]));
    for (const old of olds) {
      const next = rest.get(old.key);
      rest.delete(old.key);
      if (old.value !== next?.value) collect(old, next, [...path, old.key], changes, context);
    }
    for (const next of rest.values()) {
      collect(undefined, next, [...path, next.key], changes, context);
    }
    // Otherwise two classes, or two kinds of map, hold the same members.
    const isOneClass = findCodec(before!.value) === findCodec(after!.value);
    if (changes.length > length || isOneClass) return;
  } else if (isSame(before, after, depth)) return;
  if (isHidden) return void changes.push({ path, secret: true });

  const [from, to] = [before, after].map((held) =>
    held?.value === undefined ? undefined : held.codec.write(held.value, context, depth),
  );
  // A value that is written without its secrets may differ in nothing else.
  if (!news && sameData(from, to, depth) && secretsIn([before?.value, after?.value]).length > 0) {
    changes.push({ path, secret: true });
  } else {
    changes.push({ path, ...(from !== undefined && { from }), ...(to !== undefined && { to }) });
  }
}

function toHeld(value: unknown): Held {
  const codec = findCodec(value);
  demand(codec?.members, 'changesOf', 'two documents', value);
  return { codec, value };
}

/**
 * What differs between two documents, for an audit log. It goes down through documents, records and
 * maps; an array is one value. A secret is listed without its values.
 * @example changesOf(before, after) // [{ path: ['shipTo', 'city'], from: 'Ulm', to: 'Kiel' }]
 */
export function changesOf<T extends Document>(before: T, after: T): Change[] {
  const context = createContext();
  context.form = DECLARED_FORM;
  const changes: Change[] = [];
  collect(toHeld(before), toHeld(after), [], changes, context);
  return changes;
}
