import {
  DISALLOWED_VALUE,
  LIMIT_EXCEEDED,
  MISSING_DATA,
  WRONG_TYPE,
  type ErrorCode,
} from '../errors/error-code.js';
import type { Issue } from '../errors/issue.js';
import { expected } from '../errors/quote.js';
import { ValidationError } from '../errors/validation-error.js';
import { isBlank } from '../text/blank.js';
import { isExcessive, MAX_DEPTH, TOO_DEEP, type Tally } from './limits.js';
import type { ParseOptions } from './options.js';

/** What an operation gives in place of a value, once it has put its faults in the context. */
export const FAILED: unique symbol = Symbol.for('modelwright.failed');
export type Failed = typeof FAILED;

const MAX_ISSUES = 100;
// Higher up, shared references cannot multiply far, and counting them would slow every parse.
const WATCHED_DEPTH = 8;

type Key = string | number;

/** Gives the value to hold, or `FAILED`. `depth` counts the containers around the input. */
export type Step = (input: unknown, context: Context, depth: number) => unknown;

/** What a type without members offers to a source of text. */
export interface TextType {
  readonly isEmpty: (input: unknown) => boolean;
  /** The valid value of a text, or `FAILED`. `undefined` means that there is nothing to convert. */
  readonly fromText: (input: string | number | bigint | boolean, context: Context) => unknown;
}

/** Where input comes from. Types ask for these traits, and know no source by name. */
export interface Source {
  /** Whether fields go by their property names, and an instance is kept and not copied. */
  readonly byName?: boolean;
  /** Whether an instance may lack required fields, so that its `validate()` has to wait. */
  readonly allowsDrafts?: boolean;
  /** Reads for a type without members. `undefined` leaves the input to the type. */
  readonly convert?: (input: unknown, context: Context, type: TextType) => unknown;
}

/** An issue before it is worded. A union discards most of its faults, which then cost no text. */
export interface Fault {
  path: readonly Key[];
  readonly code: ErrorCode;
  readonly text: string | (() => string);
  /** The depth up to which the path is known. */
  depth: number;
}

export const toIssue = ({ path, code, text }: Fault): Issue => ({
  path,
  code,
  message: typeof text === 'string' ? text : text(),
});

/** What an operation shares with its trials. Each entry is made by its first user. */
export interface Memory extends Tally {
  /** What nested unions made of each input. */
  outcomes?: Map<object, unknown[]>;
  /** A copy of each document as it was when a hook had it validated. */
  passed?: Map<object, unknown>;
}

/**
 * The state of one operation. Good data costs nothing here, as no path is kept on the way down. A
 * fault starts with an empty path, and each container adds its key on the way back up.
 */
export class Context {
  /** The number of faults so far, including those past the issue limit. */
  faults = 0;
  /** A container this deep must ask `refuses`. It drops to 0 to end the operation early. */
  maxDepth = WATCHED_DEPTH;
  log: Fault[] | undefined = undefined;
  /** Whether a user's rule has seen, and so may have changed, what was read before. */
  isExposed = false;
  memory: Memory | undefined = undefined;
  /** Whether a `parse` has this context from `lendContext`. */
  isLent = false;

  constructor(
    public source: Source,
    readonly options?: ParseOptions,
    /** The operation of which this is a trial. */
    readonly root?: Context,
  ) {}

  get shared(): Memory {
    return ((this.root ?? this).memory ??= { work: 0 });
  }

  fail(code: ErrorCode, text: Fault['text'], path: Fault['path'] = []): Failed {
    if (this.maxDepth) (this.log ??= []).push({ path, code, text, depth: Infinity });
    if (++this.faults >= MAX_ISSUES || code === LIMIT_EXCEEDED) this.maxDepth = 0;
    return FAILED;
  }

  /** `expected at least 1, got 0` */
  refuse(rule: string, input: unknown, code: ErrorCode = DISALLOWED_VALUE): Failed {
    return this.fail(code, () => expected(rule, input));
  }

  /** The input is not of the type, or is absent. */
  mismatch(type: string, input: unknown): Failed {
    return input === undefined || (this.source.convert && isBlank(input))
      ? this.fail(MISSING_DATA, 'is required')
      : this.refuse(type, input, WRONG_TYPE);
  }

  /** Whether not to go into a container, as a limit is reached. It logs which. */
  refuses(container: object, depth: number): Failed | false {
    if (depth >= MAX_DEPTH || !this.maxDepth) return this.fail(LIMIT_EXCEEDED, TOO_DEEP);
    return (
      isExcessive(this.shared, container) &&
      this.fail(LIMIT_EXCEEDED, 'has too many holes or shared parts')
    );
  }

  /**
   * Takes over the issues that a user's code threw. Any other error is a bug, and is thrown on.
   * `relabel` renames or drops the first step of each path.
   */
  absorb(error: unknown, relabel = (key: Key): Key | [] => key): Failed {
    if (!(error instanceof ValidationError) || !error.issues.length) throw error;
    for (const { code, message, path } of error.issues) {
      this.fail(
        code,
        message,
        path.flatMap((key, index) => (index ? key : relabel(key))),
      );
    }
    return FAILED;
  }

  /** Runs a user's code, and absorbs what it throws. */
  guard(run: () => unknown, relabel?: (key: Key) => Key | []): unknown {
    try {
      return run();
    } catch (error) {
      return this.absorb(error, relabel);
    }
  }

  /** Runs a part of the operation with another source. */
  within(source: Source, run: () => unknown): unknown {
    const outer = this.source;
    this.source = source;
    const value = this.guard(run);
    this.source = outer;
    return value;
  }

  /** Called by the container at `depth` when its member `key` has just failed. */
  locate(key: Key | undefined, depth: number): Failed {
    const log = this.log!;
    for (let index = log.length; index-- && log[index]!.depth > depth;) {
      if (key !== undefined) log[index]!.path = [key, ...log[index]!.path];
      log[index]!.depth = depth;
    }
    return FAILED;
  }

  /** Runs a step on the member `key` of the container at `depth`, and puts any fault under that key. */
  member(step: Step, input: unknown, key: Key, depth: number): unknown {
    const value = step(input, this, depth + 1);
    return value === FAILED ? this.locate(key, depth) : value;
  }

  /** A context for an attempt whose faults may be thrown away. */
  trial(source = this.source): Context {
    return new Context(source, this.options, this.root ?? this);
  }

  /** Keeps the faults of a failed trial. */
  adopt(trial: Context): Failed {
    for (const { code, text, path } of trial.log!) this.fail(code, text, path);
    return FAILED;
  }

  issues(): Issue[] {
    return this.log!.map(toIssue);
  }

  /** Ends an operation: gives its value, or throws its issues. */
  finish<T>(value: T, subject: { name: string }, errorClass = ValidationError): T {
    if (this.faults) throw new errorClass(this.issues(), subject.name);
    return value;
  }
}
