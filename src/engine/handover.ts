// Generated code handles good data only, and has no context. This is its way to the interpreter.
import { createContext, WIRE } from './context.js';
import { memoryOf } from './limits.js';
import type { Context, Source } from './protocol.js';

/**
 * A piece of the interpreter's work, which gives a value or `FAILED`. `state` is what generated code
 * has done towards it. The faults since `mark` are those of the part at which that code has stopped.
 */
export type Step<State = undefined, Input = unknown> = (
  input: Input,
  context: Context,
  depth: number,
  state: State,
  mark: number,
) => unknown;

/** How far generated code has got in a container. */
export interface Progress<Values = unknown[]> {
  /** The values of the members before `at`. Code that validates collects none. */
  readonly values: Values;
  /** The member that was not plainly good. It has been refused if there are faults since the mark. */
  readonly at: number;
}

/** Takes the place of a user's function that has run already, and gives or throws the same again. */
export type StandIn = (() => unknown) | undefined;

/** One call of generated code. The context is made only when the interpreter is needed. */
export class Handover {
  /** Generated code stops at the first fault, so this one mark serves every container in it. */
  private readonly mark: number;

  constructor(
    public made?: Context,
    readonly options = made?.options,
  ) {
    this.mark = made === undefined ? 0 : made.count;
  }

  get context(): Context {
    return (this.made ??= createContext(WIRE, this.options));
  }

  /** Whether the interpreter has refused something, as opposed to not having seen it yet. */
  get isRefused(): boolean {
    return this.made !== undefined && this.made.count > this.mark;
  }

  /** Whether the interpreter must itself show objects to a user's code: to undo its changes, or to spare it a draft. */
  get isWatched(): boolean {
    return this.made !== undefined && watchesUserCode(this.made);
  }

  /** Has the interpreter do a step. Without a source, the operation keeps its own. */
  run<State>(
    step: Step<State>,
    source: Source | undefined,
    input: unknown,
    depth: number,
    state: State,
  ): unknown {
    const { context } = this;
    const outer = context.source;
    context.source = source ?? outer;
    try {
      return step(input, context, depth, state, this.mark);
    } finally {
      context.source = outer;
    }
  }

  /** Drops the faults so far, and leaves the rest of the operation to the interpreter. */
  startOver(): void {
    this.context.take(this.mark);
    memoryOf(this.context).isInterpreted = true;
  }
}

const watchesUserCode = ({ exposed, memory, strictness, source }: Context): boolean =>
  exposed !== undefined ||
  memory?.trial !== undefined ||
  strictness !== 'full' ||
  source.keeps === 'drafts';
