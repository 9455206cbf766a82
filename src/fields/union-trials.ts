// Trying the options of a union in turn, in time and memory that stay proportional to the input.
//
// Each option of an outer union meets the same inner data again, so a recursive union would double
// its work at every level. Inner unions therefore remember which option fitted each input object.
// They also hand the value itself from a refused option to the next, unless a user's code has seen
// it. No value ever belongs to two options.
import { FAILED } from '../engine/fault-log.js';
import { copyFault, toIssue, type Fault } from '../engine/fault.js';
import { remembered, tallyOf } from '../engine/limits.js';
import { isObject } from '../engine/objects.js';
import type { Codec, Context } from '../engine/protocol.js';
import { holdsSecret } from '../engine/traits.js';
import type { Reusable } from '../engine/user-rule.js';
import { ErrorCode } from '../errors/error-code.js';
import { formatIssue } from '../errors/issue.js';

// Nested unions quote each other's reasons, which would otherwise double at every level.
const MAX_REASON_LENGTH = 160;

/** One value's way through one union. */
export interface Task {
  readonly union: Codec;
  /** The operation, as outcomes of different ones must not be mixed up. */
  readonly name: string;
  readonly input: unknown;
  readonly context: Context;
  readonly depth: number;
  /** The options that may fit, in the order to try them. */
  readonly candidates: readonly Codec[];
  attempt(option: Codec): unknown;
  /** Logs why an option is no candidate, without going into the input. */
  dismiss?(option: Codec): unknown;
}

interface Outcome extends Reusable {
  readonly signature: string;
  readonly value: unknown;
  readonly option?: Codec | undefined;
  readonly faults: readonly Fault[];
  readonly serial: number;
  /** Whether the option that it was made for has been refused. */
  isFree?: boolean;
}

interface Memory {
  /** How many options are being tried, one inside the other. */
  trials: number;
  serial: number;
  readonly outcomes: Map<Codec, Map<unknown, Outcome>>;
}

const memoryOf = (context: Context): Memory =>
  remembered(context, 'unions', () => ({ trials: 0, serial: 0, outcomes: new Map() }));

/** Takes the outcomes from `serial` on off the list of those that may be used again. */
function takeReusable(context: Context, serial: number): Outcome[] {
  const reusable = remembered<Outcome[]>(context, 'reusable', () => []);
  let start = reusable.length;
  while (start > 0 && reusable[start - 1]!.serial >= serial) start--;
  return reusable.splice(start);
}

/** Runs an attempt after which another may follow. */
function trial(context: Context, attempt: () => unknown): unknown {
  const memory = memoryOf(context);
  const { serial } = memory;
  const tally = tallyOf(context);
  const { repeats } = tally;
  memory.trials++;
  const value = attempt();
  memory.trials--;
  if (value === FAILED) {
    tally.repeats = repeats;
    for (const outcome of takeReusable(context, serial)) outcome.isFree = !context.awaits;
  }
  return value;
}

/** Logs the faults of the one option whose type the input has, or else one with every reason. */
function blame(task: Task, refusals: Map<Codec, Fault[]>): unknown {
  const { union, context } = task;
  const mark = context.count;
  const faultsOf = (run: () => unknown): Fault[] => {
    trial(context, run);
    return context.take(mark);
  };
  const options = union.parts();
  const all = options.map(
    (option) => refusals.get(option) ?? faultsOf(() => task.dismiss!(option)),
  );
  const firsts = all.map((faults) => faults.find((fault) => !fault.test)!);
  const close = options.filter(
    (_, index) => firsts[index]!.path.length > 0 || firsts[index]!.code !== ErrorCode.wrongType,
  );
  const [only] = close;
  if (only && close.length === 1) {
    for (const fault of refusals.get(only) ?? faultsOf(() => task.attempt(only))) {
      context.add(fault);
    }
    return FAILED;
  }
  const [first] = firsts as [Fault];
  const isUnanimous = ({ path, rule }: Fault): boolean => path.length === 0 && rule === 'required';
  if (firsts.length === 1 || firsts.every(isUnanimous)) return context.add(first);
  const texts: string[] = [];
  return context.fail('union', (quotes, isSecret) => {
    if (isSecret) return 'fits no option';
    const reasonOf = (fault: Fault): string =>
      formatIssue(toIssue({ ...fault, isQuiet: !quotes }, context.options?.messages)).slice(
        0,
        MAX_REASON_LENGTH,
      );
    return (texts[+quotes] ??=
      `fits no option: ${[...new Set(firsts.map(reasonOf))].join('; or ')}`);
  });
}

/** The first candidate that fits with its value, or `FAILED`. `refusals` are attempts made already. */
function search(
  task: Task,
  candidates: readonly Codec[],
  refusals: Map<Codec, Fault[]>,
): [unknown, Codec?] {
  const { context } = task;
  const mark = context.count;
  for (const option of candidates) {
    if (refusals.has(option)) continue;
    const attempt = (): unknown => task.attempt(option);
    const value = candidates.length > 1 ? trial(context, attempt) : attempt();
    if (value !== FAILED || context.limit === 0) return [value, option];
    refusals.set(option, context.take(mark));
  }
  blame(task, refusals);
  // The input may have been meant for a secret field of another option than the one that quotes it.
  if (holdsSecret(task.union)) for (const fault of context.since(mark)) fault.isSecret = true;
  return [FAILED];
}

/** The value of the first option that fits, or `FAILED`. */
export function firstFit(task: Task, refusals = new Map<Codec, Fault[]>()): unknown {
  const { union, input, context, depth, candidates } = task;
  const memory = context.memory?.unions as Memory | undefined;
  if (!memory || !isObject(input)) return search(task, candidates, refusals)[0];

  const signature = `${task.name} ${depth} ${context.source.name} ${context.strictness}`;
  const known = memory.outcomes.get(union) ?? new Map<unknown, Outcome>();
  const earlier = known.get(input)?.signature === signature ? known.get(input) : undefined;
  if (earlier?.value === FAILED) {
    for (const fault of earlier.faults) context.add(copyFault(fault));
    return FAILED;
  }
  const mark = context.count;
  const { serial } = memory;
  const [value, option] = earlier?.isFree
    ? [earlier.value, earlier.option]
    : search(task, candidates.slice(earlier ? candidates.indexOf(earlier.option!) : 0), refusals);
  known.delete(input);
  if (memory.trials > 0) {
    const faults = value === FAILED ? context.since(mark).map(copyFault) : [];
    const outcome = { signature, value, option, faults, depth, serial: memory.serial++ };
    memory.outcomes.set(union, known.set(input, outcome));
    if (value !== FAILED) {
      // What is inside the value goes with it from now on.
      takeReusable(context, serial);
      (context.memory!.reusable as Outcome[]).push(outcome);
    }
  }
  return value;
}
