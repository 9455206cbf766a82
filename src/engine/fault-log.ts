import { ErrorCode } from '../errors/error-code.js';
import { expected } from '../errors/quote.js';
import { quoting, ValidationError } from '../errors/validation-error.js';
import type { Rule } from '../errors/wording.js';
import { faultsBehind, reopen, WITHHELD, type Fault, type Params, type Text } from './fault.js';
import type { ParseOptions } from './options.js';

/** What an operation gives in place of a value, once it has logged why. */
export const FAILED: unique symbol = Symbol.for('modelwright.failed');
export type Failed = typeof FAILED;

export const MAX_ISSUES = 100;

const CODES: Partial<Record<Rule, ErrorCode>> = {
  required: ErrorCode.missingData,
  type: ErrorCode.wrongType,
  union: ErrorCode.wrongType,
  unknownKey: ErrorCode.noSuchProperty,
  duplicate: ErrorCode.duplicateValue,
  limit: ErrorCode.limitExceeded,
};

/** The faults of one operation. A **mark** is an earlier `count`: it names the faults since then. */
export abstract class FaultLog {
  count = 0;
  /** Reading stops at this count. It drops to 0 to end an operation early. */
  limit = MAX_ISSUES;
  private faults: Fault[] | undefined = undefined;

  constructor(readonly options: ParseOptions | undefined) {}

  get stopped(): boolean {
    return this.count >= this.limit;
  }

  add(fault: Fault): Failed {
    (this.faults ??= [])[this.count++] = fault;
    return FAILED;
  }

  fail(rule: Rule, text: Text, params?: Params, code?: ErrorCode): Failed {
    code ??= CODES[rule] ?? ErrorCode.disallowedValue;
    return this.add({ path: [], code, rule, text, params, disclosure: 'undecided' });
  }

  /** `expected at least 1, got 0` */
  refuse(rule: Rule, what: string, input: unknown, params?: Params, code?: ErrorCode): Failed {
    return this.fail(rule, (quotes) => expected(what, input, quotes), params, code);
  }

  required(): Failed {
    return this.fail('required', 'is required');
  }

  /** The input is absent, or is not of the type. */
  mismatch(what: string, input: unknown, type?: string): Failed {
    return input === undefined ? this.required() : this.refuse('type', what, input, { type });
  }

  /** Logs the issues that a user's hook threw. Any other error is a bug, and is thrown on. */
  absorb(error: unknown): Failed {
    if (!(error instanceof ValidationError) || error.issues.length === 0) throw error;
    for (const issue of error.issues) {
      const { path, code, message } = issue;
      const text: Text = (quotes, isSecret) =>
        isSecret || (!quotes && quoting.has(error)) ? WITHHELD : message;
      const fault = faultsBehind.get(issue) ?? { code, rule: 'custom', text, params: {} };
      // The hook may have passed a secret to an operation that did not know it for one.
      this.add(reopen({ disclosure: 'undecided', ...fault, path: [...path] }));
    }
    return FAILED;
  }

  since(mark: number): Fault[] {
    return this.faults?.slice(mark, this.count) ?? [];
  }

  /** Removes the faults since a mark, and gives them. */
  take(mark: number): Fault[] {
    const faults = this.since(mark);
    this.count = mark;
    return faults;
  }
}
