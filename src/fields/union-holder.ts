// Which option of a union holds a value. The value's type tells, and no rule of the user's is asked.
import { passes } from '../engine/backtrack.js';
import { createContext, PROGRAM, STORED_FORM, WIRE } from '../engine/context.js';
import { FAILED } from '../engine/fault-log.js';
import { memoryOf } from '../engine/limits.js';
import { findCodec } from '../engine/model-codec.js';
import { isObject, isPlainObject } from '../engine/objects.js';
import type { Codec, Context } from '../engine/protocol.js';
import { convertsOnWrite } from '../engine/traits.js';

/** Whether a codec takes held values of any type, so that taking one says little. */
export const isLoose = ({ core }: Codec): boolean => core.kind === 'any' || core.kind === 'foreign';

/** Whether a codec is a `field.codec`, whose `encode` may make something of any value. */
export const isEncoded = (codec: Codec | undefined): boolean =>
  codec?.inner !== undefined && (codec.transforms === true || isEncoded(codec.inner));

/** The options in rising order of a score. Of several scores, a later one breaks a tie. Full ties keep their order. */
export const rankBy = (
  options: readonly Codec[],
  score: (option: Codec) => number | number[],
): Codec[] =>
  options
    .map((option) => [option, [score(option)].flat()] as const)
    .sort(([, left], [, right]) =>
      left.reduce((order, each, place) => order || each - right[place]!, 0),
    )
    .map(([option]) => option);

/** The options that a value may belong to, by its outermost type. Those that take it as it is come first. */
export function candidatesFor(union: Codec, value: unknown, context: Context): Codec[] {
  const type = findCodec(value);
  const options = context.using('source', PROGRAM, () =>
    union.parts().filter((option) => option.mayRead(value, context)),
  );
  if (options.length < 2) return options;
  const own = options.filter((option) => option.core === type && !isEncoded(option));
  if (own.length > 0) return own;
  return rankBy(options, (option) => (isEncoded(option) ? 1 : isLoose(option) ? 2 : 0));
}

/** The options whose type a value has at every depth. Each object is looked at once in an operation. */
export function holdersOf(
  union: Codec,
  value: unknown,
  context: Context,
  depth: number,
): readonly Codec[] {
  const byUnion = (memoryOf(context).holders ??= new Map<Codec, Map<object, readonly Codec[]>>());
  const known = byUnion.get(union) ?? new Map<object, readonly Codec[]>();
  const holders =
    known.get(value as object) ??
    candidatesFor(union, value, context).filter((option) =>
      context.using('strictness', 'type', () =>
        passes(context, () => option.validate(value, context, depth)),
      ),
    );
  if (isObject(value)) byUnion.set(union, known.set(value, holders));
  return holders;
}

/** Whether two options differ at most in their rules, as `array(x)` and `array(x).check(…)` do. */
function writeAlike(one: Codec, other: Codec): boolean {
  if (isEncoded(one) || isEncoded(other) || one.core.kind !== other.core.kind) return false;
  const [parts, others] = [one.core.parts(), other.core.parts()];
  return parts.length > 0 && parts.every((part, index) => part === others[index]);
}

/** Whether the union reads back what an option writes as the same value. */
function survives(
  union: Codec,
  option: Codec,
  value: unknown,
  outer: Context,
  depth: number,
): boolean {
  const context = createContext(WIRE);
  context.form = STORED_FORM;
  context.memory = { holders: outer.memory!.holders! };
  const again = union.read(option.write(value, context, depth), context, depth);
  return again !== FAILED && option.equals(again, value, depth);
}

/** The option of a held value. Where several have its type, the first that writes it without loss. */
export function holderOf(
  union: Codec,
  value: unknown,
  context: Context,
  depth: number,
): Codec | undefined {
  if (value === undefined) return undefined;
  const candidates = candidatesFor(union, value, context);
  if (candidates.length < 2 && !findCodec(value)) return candidates[0];
  const holders = holdersOf(union, value, context, depth);
  const [first] = holders;
  // `field.unknown()` can stand in for a format that would cut a date short, but not for a container.
  const hasMembers = Array.isArray(value) || isPlainObject(value);
  const rivals = holders.filter(
    (option) => !isLoose(option) || (option.core.kind === 'any' && !hasMembers),
  );
  const isSettled =
    findCodec(value) !== undefined ||
    rivals.every((option) => option === first || writeAlike(option, first!)) ||
    !rivals.some(convertsOnWrite);
  if (isSettled) return first;
  const isLossless = (option: Codec): boolean =>
    isLoose(option) || survives(union, option, value, context, depth);
  return rivals.find(isLossless) ?? first;
}
