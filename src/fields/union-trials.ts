// Trying the options of a union in turn, in time and memory that stay proportional to the input.
//
// Each option of an outer union meets the same inner data again, so a recursive union would double
// its work at every level. While an option is on trial, inner unions therefore remember what they
// made of each object. A value passes from a refused trial to the next, unless a user's code may
// have changed it; then only the option that fitted runs again. No value belongs to two trials.
//
// Running again at every level would still multiply the input by its depth. So a deeply nested trial
// is first a rehearsal, in which values pass on regardless. If any did that should not have, the
// options that fitted all run again, once.
import { checkpoint } from '../engine/backtrack.js';
import { FAILED } from '../engine/fault-log.js';
import { copyFault, reopen, restrict, toIssue, type Fault } from '../engine/fault.js';
import { createLikeness } from '../engine/likeness.js';
import { memoryOf } from '../engine/limits.js';
import { isObject } from '../engine/objects.js';
import type { Codec, Context, Outcome, Rehearsal, Trial } from '../engine/protocol.js';
import { ErrorCode } from '../errors/error-code.js';
import { formatIssue } from '../errors/issue.js';

// Nested unions quote each other's reasons, which would otherwise double at every level.
const MAX_REASON_LENGTH = 160;
const REHEARSED_LEVEL = 5;

/** One value's way through one union. */
export interface Search {
  readonly union: Codec;
  readonly operation: 'read' | 'validate' | 'patch';
  readonly input: unknown;
  /** The held value that a patch goes into, or the origin of a placeholder. */
  readonly current?: unknown;
  readonly depth: number;
  /** The options that may fit, in the order to try them. */
  readonly candidates: readonly Codec[];
  /** The faults of the options that have been tried. */
  readonly refusals: Map<Codec, Fault[]>;
  /** The option whose faults are reported if none fits. Default: the one whose type the input has. */
  readonly favourite?: Codec | undefined;
  attempt(option: Codec): unknown;
  /** Logs why an option is no candidate, without going into the input. */
  dismiss?(option: Codec): unknown;
}

/** What an attempt has come to. If it is refused, nothing of it remains but these faults. */
interface Result {
  readonly value: unknown;
  readonly faults?: Fault[];
}

function runTrial(attempt: () => unknown, context: Context, rehearsal?: Rehearsal): Result {
  const memory = memoryOf(context);
  const outer = memory.trial;
  const rollBack = checkpoint(context);
  const level = (outer?.level ?? 0) + 1;
  const trial: Trial = (memory.trial = { level, rehearsal, isRefused: false, isExposed: false });
  try {
    const value = attempt();
    if (value !== FAILED) return { value };
  } finally {
    memory.trial = outer;
  }
  trial.isRefused = true;
  return { value: FAILED, faults: rollBack() };
}

/** The same, after a rehearsal if this is the level for one. */
function tryOut(attempt: () => unknown, context: Context): Result {
  const outer = context.memory?.trial;
  if (outer?.level !== REHEARSED_LEVEL - 1) return runTrial(attempt, context, outer?.rehearsal);
  const rehearsal = { isSpoilt: false, secretless: new Set<object>() };
  let value: unknown;
  // A spoilt rehearsal is undone, as if it had been refused.
  const rehearse = (): unknown => ((value = attempt()), rehearsal.isSpoilt ? FAILED : value);
  const result = runTrial(rehearse, context, rehearsal);
  return rehearsal.isSpoilt && value !== FAILED ? runTrial(attempt, context) : result;
}

/** Logs the faults of the one option whose type the input has, or else one with every reason. */
function blame(search: Search, context: Context): void {
  const { union, refusals, favourite } = search;
  const faultsOf = (option: Codec, run: 'attempt' | 'dismiss'): Fault[] =>
    refusals.get(option) ?? tryOut(() => search[run]!(option), context).faults ?? [];
  const options = favourite ? [favourite] : union.parts();
  const firsts = options.map((option) => faultsOf(option, 'dismiss')[0]!);
  const close = options.filter(
    (_, index) => firsts[index]!.path.length > 0 || firsts[index]!.code !== ErrorCode.wrongType,
  );
  const only = options.length === 1 ? options[0] : close.length === 1 && close[0];
  if (only) return faultsOf(only, 'attempt').forEach((fault) => context.add(fault));
  if (firsts.every(({ path, rule }) => path.length === 0 && rule === 'required')) {
    return void context.add(firsts[0]!);
  }
  const texts: string[] = [];
  context.fail('union', (quotes, isSecret) => {
    if (isSecret) return 'fits no option';
    const reasonOf = (fault: Fault): string => {
      const issue = toIssue(
        quotes ? fault : restrict({ ...fault }, 'quiet'),
        context.options?.messages,
      );
      return formatIssue(issue).slice(0, MAX_REASON_LENGTH);
    };
    return (texts[+quotes] ??=
      `fits no option: ${[...new Set(firsts.map(reasonOf))].join('; or ')}`);
  });
}

/** The first candidate that fits, with its value; or `FAILED`. */
function tryEach(
  search: Search,
  candidates: readonly Codec[],
  context: Context,
): [unknown, Codec?] {
  const mark = context.count;
  const isAlone = candidates.length === 1 && !context.memory?.trial;
  for (const option of candidates) {
    if (search.refusals.has(option)) continue;
    const attempt = (): unknown => search.attempt(option);
    const result: Result = isAlone ? { value: attempt() } : tryOut(attempt, context);
    const { value } = result;
    if (value !== FAILED) return [value, option];
    const faults = result.faults ?? context.take(mark);
    if (context.limit === 0) {
      for (const fault of faults) context.add(fault);
      return [value, option];
    }
    search.refusals.set(option, faults);
  }
  blame(search, context);
  // The input may have been meant for a secret field of another option than the one that quotes it.
  for (const fault of context.since(mark)) reopen(fault);
  return [FAILED];
}

/** The value of the first option that fits, or `FAILED`. */
export function firstFit(search: Search, context: Context): unknown {
  const { union, operation, input, current, candidates } = search;
  const { memory, pendingRules } = context;
  const owner = memory?.trial;
  if (!owner || !isObject(input)) {
    const [value] = tryEach(search, candidates, context);
    // No other option will come to the same data.
    if (!owner) context.memory?.outcomes?.clear();
    return value;
  }

  const signature = `${operation} ${search.depth} ${context.signature}`;
  const outcomes = (memory.outcomes ??= new Map<unknown, Outcome[]>());
  // Each option's `upgrade` has made a copy of its own. A held value may change, so it is only itself.
  const isCopy = context.isUpgraded && operation === 'read';
  const key = isCopy ? (memory.likeness ??= createLikeness())(input) : input;
  const known = outcomes
    .get(key)
    ?.find(
      (each) => each.union === union && each.signature === signature && each.current === current,
    );
  if (!known) {
    const mark = context.count;
    const [value, option] = tryEach(search, candidates, context);
    const faults = context.since(mark).map(copyFault);
    const outcome = { union, signature, current, option, faults, value, owner };
    if (!outcomes.get(key)?.push(outcome)) outcomes.set(key, [outcome]);
    return value;
  }
  if (known.faults.length > 0) {
    for (const fault of known.faults) context.add(copyFault(fault));
    return FAILED;
  }
  const isFree = known.owner.isRefused && known.value !== FAILED;
  // The pending rules of a refused trial are gone, so they are collected again.
  const isSpoilt =
    (known.owner.isExposed && operation !== 'validate') ||
    known.owner.rehearsal?.isSpoilt === true ||
    pendingRules !== undefined;
  if (isFree && owner.rehearsal) owner.rehearsal.isSpoilt ||= isSpoilt;
  else if (!isFree || isSpoilt) {
    const rest = candidates.slice(Math.max(candidates.indexOf(known.option!), 0));
    [known.value] = tryEach(search, rest, context);
  }
  known.owner = owner;
  return known.value;
}
