import { ErrorCode } from '../errors/error-code.js';
import type { Issue } from '../errors/issue.js';
import { expected } from '../errors/quote.js';
import { ValidationError } from '../errors/validation-error.js';
import { checkedOptions, type ParseOptions } from './options.js';

/** What a read returns once it has put its issues in the context. */
export const FAILED: unique symbol = Symbol.for('modelwright.failed');
export type Failed = typeof FAILED;

export const MAX_DEPTH = 256;
const MAX_ISSUES = 100;
const TOO_DEEP = `is cyclic, or nested more than ${MAX_DEPTH} levels deep`;

/**
 * Where a value comes from, which decides the forms it may take.
 *
 * - `parse`: from the wire.
 * - `create`: from a program, under property names. Instances are checked and kept.
 * - `set`: the same, but an instance may be a draft.
 * - `check`: already held, so only in its final form. Nothing is converted or copied.
 * - `partial`: as `check`, without required fields and `validate()`.
 * - `shape`: as `partial`, without any of the user's code.
 */
export type Mode = 'parse' | 'create' | 'set' | 'check' | 'partial' | 'shape';

export interface Reader {
  read(input: unknown, context: Context, depth: number): unknown;
}

interface OpenIssue extends Issue {
  readonly path: (string | number)[];
}

/**
 * The state of one read. Good data costs nothing here: no path is kept on the way down. An issue
 * starts with an empty path, and each container adds its key on the way back up.
 */
export class Context {
  /** Faults so far, including those past the issue limit. */
  faults = 0;
  /** Containers this deep are refused. Drops to 0 to end the read early. */
  maxDepth = MAX_DEPTH;
  mode: Mode;
  coerce: boolean;
  readonly options: ParseOptions | undefined;
  /** Whether a read has changed anything here. One of good data seldom does. */
  isTouched = false;
  /** Whether this is a `fork`. */
  declare isTrial?: true;
  /** Stands for the whole read, which its forks share. The first of them makes it. */
  declare scope?: object | undefined;
  /** Each issue, and the depth up to which its path is known. */
  private log: { issue: OpenIssue; depth: number }[] | undefined = undefined;

  constructor(mode: Mode, options?: ParseOptions) {
    this.mode = mode;
    this.coerce = options?.coerce === true;
    this.options = options;
  }

  /** Whether values are already in their final form. */
  get held(): boolean {
    return this.mode === 'check' || this.mode === 'partial' || this.mode === 'shape';
  }

  /** Whether to read no further: the issue limit or the depth limit was reached. */
  get stopped(): boolean {
    return this.maxDepth === 0;
  }

  fail(code: ErrorCode, message: string, path: OpenIssue['path'] = []): Failed {
    this.isTouched = true;
    if (!this.stopped) (this.log ??= []).push({ issue: { path, code, message }, depth: Infinity });
    if (++this.faults >= MAX_ISSUES || code === ErrorCode.limitExceeded) this.maxDepth = 0;
    return FAILED;
  }

  /** The input is not of the type, or is absent. */
  mismatch(type: string, input: unknown): Failed {
    return input === undefined || (this.coerce && isBlank(input))
      ? this.fail(ErrorCode.missingData, 'is required')
      : this.fail(ErrorCode.wrongType, expected(type, input));
  }

  /** The input is of the type, but breaks a rule. */
  refuse(rule: string, input: unknown): Failed {
    return this.fail(ErrorCode.disallowedValue, expected(rule, input));
  }

  tooDeep(): Failed {
    return this.fail(ErrorCode.limitExceeded, TOO_DEEP);
  }

  /**
   * Takes over the issues that a user's hook threw. Any other error is a bug, and goes on.
   * `relabel` renames or drops the first step of each path.
   */
  absorb(
    error: unknown,
    relabel = (key: string | number): string | number | undefined => key,
  ): Failed {
    if (!(error instanceof ValidationError) || error.issues.length === 0) throw error;
    for (const { code, message, path } of error.issues) {
      this.fail(
        code,
        message,
        path.flatMap((key, index) => (index === 0 ? (relabel(key) ?? []) : key)),
      );
    }
    return FAILED;
  }

  /** Called by the container at `depth` when its member `key` has just failed. */
  locate(key: string | number | undefined, depth: number): Failed {
    const log = this.log!;
    for (let index = log.length - 1; index >= 0 && log[index]!.depth > depth; index--) {
      if (key !== undefined) log[index]!.issue.path.unshift(key);
      log[index]!.depth = depth;
    }
    return FAILED;
  }

  /** Reads the member `key` of the container at `depth`, and puts any issue under that key. */
  readMember(reader: Reader, input: unknown, key: string | number, depth: number): unknown {
    const value = reader.read(input, this, depth + 1);
    return value === FAILED ? this.locate(key, depth) : value;
  }

  /** Runs a read in another mode, without conversion. */
  within(mode: Mode, read: () => unknown): unknown {
    const { mode: outerMode, coerce } = this;
    this.isTouched = true;
    this.mode = mode;
    this.coerce = false;
    const value = read();
    this.mode = outerMode;
    this.coerce = coerce;
    return value;
  }

  /** A context for an attempt whose issues may be thrown away. */
  fork(): Context {
    const trial = new Context(this.mode, this.options);
    trial.coerce = this.coerce;
    trial.isTrial = this.isTouched = true;
    trial.scope = this.scope ??= {};
    return trial;
  }

  /** Keeps the issues of a failed attempt. */
  adopt(trial: Context): Failed {
    for (const { code, message, path } of trial.issues()) this.fail(code, message, [...path]);
    return FAILED;
  }

  issues(): OpenIssue[] {
    return this.log?.map(({ issue }) => issue) ?? [];
  }

  /** Ends a read: gives its value, or throws its issues. */
  finish(value: unknown, subject: { name: string }, errorClass = ValidationError): unknown {
    if (this.faults > 0) throw new errorClass(this.issues(), subject.name);
    return value;
  }

  /** Makes this the untouched context of a plain parse again. */
  reset(): void {
    Object.assign(this, new Context('parse'));
    if (this.scope) this.scope = undefined;
  }
}

/** The context of a read from the wire, with a caller's options. */
export const parseContext = (options: ParseOptions | undefined): Context =>
  new Context('parse', checkedOptions(options));

const shared = new Context('parse');

/**
 * As `parseContext`, but parses without options share one, as making it would cost a small document
 * a quarter of its time. The caller must `reset` it if it was touched. A hook that parses in
 * mid-read thus leaves it as it found it, and gets one of its own if it is touched already.
 */
export const borrowContext = (options: ParseOptions | undefined): Context =>
  options !== undefined || shared.isTouched ? parseContext(options) : shared;

/** Whether a cell or form field was left empty. */
export function isBlank(input: unknown): boolean {
  if (typeof input !== 'string') return input === null;
  const first = input === '' ? 0 : input.charCodeAt(0);
  // Most text starts with a visible ASCII character, and needs no trimming to tell.
  return (first <= 32 || first > 126) && input.trim() === '';
}

/** Guards a walk over held data, which has no context to report to. */
export function demandDepth(depth: number): void {
  if (depth >= MAX_DEPTH) {
    throw new ValidationError(`the data ${TOO_DEEP}`, ErrorCode.limitExceeded);
  }
}
