// Whether a patch gives a value back just as the client has seen it. The old value then stays.
import { DECLARED_FORM, JSON_FORM } from '../engine/context.js';
import type { SentInputs } from '../engine/input-notes.js';
import type { Context, Held } from '../engine/protocol.js';
import { reachable } from '../engine/reachable.js';
import { secretsIn } from '../engine/secrets.js';
import { holdsUnseen } from '../engine/traits.js';
import { givenJson } from './given.js';
import { matchByInputs, matchByJson } from './match-elements.js';
import { isParsed, type ParsedValue } from './parsed-value.js';
import { removedKeysOf } from './removal.js';

/** How a given value is known to take the place of an old one. */
export interface Match {
  /**
   * By an `id`, it keeps its secrets and immutable fields; by its `place`, its secrets. A `guess`, for a
   * changed row of a form, keeps only what the form has shown and sent back.
   */
  readonly by: 'id' | 'place' | 'guess';
  readonly form?: SentInputs | undefined;
  /** Whether it is of the very type that will hold it, and so omits no field. */
  readonly isOwnType?: boolean;
}

/** Whether an old value may stand for a given one that looks the same. */
export function mayStandFor(old: Held, given: unknown, { by }: Match): boolean {
  if (holdsUnseen(old.codec) === false) return true;
  if (by === 'guess') return secretsIn(old.value).length === 0;
  return (
    !isParsed(given) || ![...reachable(given.value)].some((each) => removedKeysOf(each).length)
  );
}

/** For each given value, the old one that it repeats just as the client has seen it. None is used twice. */
export function repeatsAmong(
  olds: readonly Held[],
  givens: readonly unknown[],
  formAt: ((index: number) => SentInputs) | undefined,
  context: Context,
): (Held | undefined)[] {
  if (formAt) {
    const rows = givens.map((given, at) => formAt(at).compare(given as ParsedValue | undefined));
    return matchByInputs(olds, rows);
  }
  const writtenAs = matchByJson(olds, givens.some(isParsed) ? DECLARED_FORM : JSON_FORM);
  return givens.map((given) => writtenAs(givenJson(given, context)).pop());
}

export function isRepeat(old: Held, given: unknown, match: Match, context: Context): boolean {
  const { form } = match;
  const [repeat] = repeatsAmong([old], [given], form && (() => form), context);
  return repeat !== undefined && mayStandFor(old, given, match);
}
