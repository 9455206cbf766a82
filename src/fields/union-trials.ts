// Trying the options of a union in turn, in time and memory that stay proportional to the input.
//
// Each option of an outer union meets the same inner data again, so a recursive union would double
// its work at every level. Inner unions therefore remember what they made of each object. A value
// passes from a refused option to the next, unless a user's code may have changed it; then only the
// option that fitted is run again. No value ever belongs to two options.
import type { Codec, FieldCodec, Operation } from '../engine/codec.js';
import { FAILED, toIssue, type Context, type Failed } from '../engine/context.js';
import { getOwn, isObject, isPlainObject, type Data } from '../engine/objects.js';
import { LIMIT_EXCEEDED, MISSING_DATA, WRONG_TYPE } from '../errors/error-code.js';
import { formatIssue } from '../errors/issue.js';

// Nested unions quote each other's reasons, which would otherwise double at every level.
const MAX_REASON_LENGTH = 160;

/** One option's attempt at an input. */
export type Attempt = (option: Codec, trial: Context) => unknown;

interface Outcome {
  readonly options: readonly Codec[];
  readonly depth: number;
  readonly operation: string;
  /** The trial that has the value. */
  owner?: Context;
  /** The trial that made the value, or that has the faults. */
  trial: Context;
  value?: unknown;
  option?: Codec;
}

/** The key under which the source has a field. */
export const labelOf = ({ name, key }: FieldCodec, { source }: Context): string =>
  source.byName ? name : key;

/** Whether an object lacks a key that a document needs, or has another tag. Nothing nested is read. */
const isRuledOut = (option: Codec, input: Data, context: Context): boolean | undefined =>
  option.members()?.some((member) => {
    const value = getOwn(input, labelOf(member, context));
    return (
      (value === undefined || member.codec.choices()) &&
      member.read(value, context.trial(), 0) === FAILED
    );
  });

/** Logs the faults of the one option whose type the input has, or else one with every reason. */
function blame(trials: readonly Context[], context: Context): Failed {
  const firsts = trials.map(({ log }) => log![0]!);
  const close = trials.filter(({ log }) => log![0]!.path.length || log![0]!.code !== WRONG_TYPE);
  const isAtRoot = firsts.every(({ path }) => !path.length);
  if (close.length === 1 || (isAtRoot && firsts[0]!.code === MISSING_DATA)) {
    return context.adopt(close[0]!);
  }
  let reasons: string[] | undefined;
  return context.fail(WRONG_TYPE, () => {
    reasons ??= [
      ...new Set(firsts.map((fault) => formatIssue(toIssue(fault)).slice(0, MAX_REASON_LENGTH))),
    ];
    return (isAtRoot && !reasons[1] ? '' : 'fits no option: ') + reasons.join('; or ');
  });
}

/** Fills in an outcome. Options that are ruled out run last, and only to say why they fail. */
function search(
  outcome: Outcome,
  options: readonly Codec[],
  attempt: Attempt,
  screened?: Data | false,
): unknown {
  const context = outcome.trial;
  const trials: Context[] = [];
  for (const isLastRound of [!screened, true]) {
    for (const [index, option] of options.entries()) {
      if (trials[index] || (!isLastRound && isRuledOut(option, screened as Data, context))) {
        continue;
      }
      const trial = (trials[index] = context.trial());
      const value = attempt((outcome.option = option), trial);
      if (value !== FAILED) return value;
      if (trial.log!.at(-1)!.code === LIMIT_EXCEEDED) return context.adopt(trial);
    }
  }
  return blame(trials, context);
}

/** The value of the first option that fits, or `FAILED`. */
export function firstFit(
  options: readonly Codec[],
  operation: Operation | 'patch',
  input: unknown,
  context: Context,
  depth: number,
  attempt: Attempt,
  order = options,
): unknown {
  if (!context.maxDepth) return context.refuses(options, depth);
  let earlier: Outcome[] = [];
  // Outside a trial, no other option will come to this input.
  if (context.root && isObject(input)) {
    const outcomes = (context.shared.outcomes ??= new Map()) as Map<object, Outcome[]>;
    outcomes.set(input, (earlier = outcomes.get(input) ?? earlier));
  }
  let outcome = earlier.find(
    (each) =>
      each.options === options &&
      each.depth === depth &&
      each.operation === operation &&
      each.trial.source === context.source,
  );
  if (!outcome) {
    earlier.push((outcome = { options, depth, operation, trial: context.trial() }));
    outcome.value = search(
      outcome,
      order,
      attempt,
      operation === 'read' && isPlainObject(input) && input,
    );
  } else if (outcome.value !== FAILED && (outcome.owner!.isExposed || !outcome.owner!.faults)) {
    outcome.value = attempt(outcome.option!, (outcome.trial = context.trial()));
  }
  outcome.owner = context;
  return outcome.value === FAILED ? context.adopt(outcome.trial) : outcome.value;
}
