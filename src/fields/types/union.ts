import { ErrorCode } from '../../errors/error-code.js';
import { formatIssue } from '../../errors/issue.js';
import { Codec } from '../codec.js';
import { Context, FAILED } from '../context.js';
import { deepClone, toWire, type Form } from '../deep.js';
import type { JsonSchema, SchemaWriter } from '../json-schema.js';
import { codecOfValue } from '../model-protocol.js';
import { isObject, type Data } from '../objects.js';

// Nested unions quote each other's reasons, which would otherwise double at every level.
const MAX_REASON_LENGTH = 160;

type Attempt = (option: Codec, trial: Context) => unknown;

interface Outcome {
  readonly union: Codec;
  readonly depth: number;
  readonly trial: Context;
  readonly value: unknown;
}

/** For each read under way, what its nested unions made of each input object. */
const outcomes = new WeakMap<object, Map<object, Outcome[]>>();

/** The first option that fits. */
export class UnionCodec extends Codec {
  constructor(protected readonly options: readonly Codec[]) {
    super();
  }

  read(input: unknown, context: Context, depth: number): unknown {
    // An instance stays what it is, even if an earlier option could make something else of it.
    const own = !context.held && codecOfValue(input) ? this.optionHolding(input, depth) : undefined;
    if (own) return own.read(input, context, depth);
    return this.once(input, context, depth, (option, trial) => option.read(input, trial, depth));
  }

  override merge(current: unknown, patch: Data, context: Context, depth: number): unknown {
    return this.once(patch, context, depth, (option, trial) =>
      option.merge(current, patch, trial, depth),
    );
  }

  /**
   * Every option of an outer union meets the same inner data again. Were the outcome not
   * remembered, a recursive union would double its work at each level of the input.
   */
  private once(input: unknown, context: Context, depth: number, attempt: Attempt): unknown {
    if (context.stopped) return context.tooDeep();
    if (!context.isTrial || !isObject(input)) return this.firstFit(context, attempt);

    const scope = context.scope!;
    const byInput = outcomes.get(scope) ?? new Map<object, Outcome[]>();
    const known = byInput.get(input) ?? [];
    outcomes.set(scope, byInput.set(input, known));
    const earlier = known.find(
      (outcome) =>
        outcome.union === this && outcome.depth === depth && outcome.trial.mode === context.mode,
    );
    const trial = earlier?.trial ?? context.fork();
    const value = earlier ? earlier.value : this.firstFit(trial, attempt);
    if (!earlier) known.push({ union: this, depth, trial, value });
    if (value === FAILED) return context.adopt(trial);
    return earlier && context.mode === 'parse' ? deepClone(value, depth) : value;
  }

  private firstFit(context: Context, attempt: Attempt): unknown {
    const trials: Context[] = [];
    for (const option of this.options) {
      const trial = context.fork();
      const value = attempt(option, trial);
      if (value !== FAILED) return value;
      if (trial.issues().at(-1)!.code === ErrorCode.limitExceeded) return context.adopt(trial);
      trials.push(trial);
    }

    // Where the input has the type of just one option, that option's issues say the most.
    const firstIssues = trials.map((trial) => trial.issues()[0]!);
    const close = trials.filter((_, index) => {
      const { path, code } = firstIssues[index]!;
      return path.length > 0 || code !== ErrorCode.wrongType;
    });
    const reasons = new Set(
      firstIssues.map((issue) => formatIssue(issue).slice(0, MAX_REASON_LENGTH)),
    );
    const isUnanimous = reasons.size === 1 && firstIssues[0]!.path.length === 0;
    if (close.length === 1 || isUnanimous) return context.adopt(close[0] ?? trials[0]!);
    return context.fail(ErrorCode.wrongType, `fits no option: ${[...reasons].join('; or ')}`);
  }

  override write(value: unknown, depth: number, form: Form): unknown {
    // Primitives and instances know their own wire form. A date's depends on the option.
    const option =
      isObject(value) && !codecOfValue(value) ? this.optionHolding(value, depth) : undefined;
    return option ? option.write(value, depth, form) : toWire(value, depth, form);
  }

  private optionHolding(value: unknown, depth: number): Codec | undefined {
    return this.options.find(
      (option) => option.read(value, new Context('shape'), depth) !== FAILED,
    );
  }

  override isEmpty(input: unknown): boolean {
    return this.options.every((option) => option.isEmpty(input));
  }

  override transforms(): boolean {
    return this.options.some((option) => option.transforms());
  }

  describe(writer: SchemaWriter): JsonSchema {
    return { anyOf: this.options.map((option) => option.describe(writer)) };
  }
}
