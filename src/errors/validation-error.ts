import { ErrorCode } from './error-code.js';
import { formatIssue, formatPath, type Issue } from './issue.js';

const BRAND = Symbol.for('modelwright.brand');

/** The library's own errors whose ready-made message quotes the input. */
export const quoting = new WeakSet<object>();

/** Names an error class, and marks it so that the ESM and CJS copies know each other's errors. */
export function brand(errorClass: { prototype: Error }, name: string): void {
  const mark = Symbol.for(`modelwright.${name}`);
  Object.defineProperty(errorClass, BRAND, { value: mark });
  Object.defineProperties(errorClass.prototype, {
    [mark]: { value: true },
    name: { value: name, writable: true, configurable: true },
  });
}

/** Data was refused. `issues` lists every fault found, up to 100. */
export class ValidationError extends Error {
  static {
    brand(this, 'ValidationError');
  }

  /** @internal */
  static readonly defaultCode: ErrorCode = ErrorCode.undefined;

  /** The code of the first issue. */
  readonly code: ErrorCode;
  /** Every fault, in the order found. */
  readonly issues: readonly Issue[];

  /**
   * One fault, for a rule of your own.
   * @example throw new ValidationError('ends before it starts', ErrorCode.disallowedValue);
   */
  constructor(message: string, code?: ErrorCode);
  /** Faults with their paths. `subject` opens each line of the message. */
  constructor(issues: readonly Issue[], subject?: string);
  constructor(faults: string | readonly Issue[], detail?: ErrorCode | string) {
    const code = typeof detail === 'number' ? detail : new.target.defaultCode;
    const issues = typeof faults === 'string' ? [{ path: [], code, message: faults }] : faults;
    const opening = typeof detail === 'string' && detail ? `${detail}: ` : '';
    super(issues.map((issue) => opening + formatIssue(issue)).join('\n'));
    this.code = issues[0]?.code ?? code;
    this.issues = issues;
  }

  /**
   * The messages under the path of their field, for a form. The root's path is `''`.
   * @example error.byField() // { 'lines[0].sku': ['is required'] }
   */
  byField(): Record<string, string[]> {
    const fields = new Map<string, string[]>();
    for (const { path, message } of this.issues) {
      const name = formatPath(path, Infinity);
      fields.set(name, [...(fields.get(name) ?? []), message]);
    }
    return Object.fromEntries(fields);
  }

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (!Object.hasOwn(this, BRAND)) return super[Symbol.hasInstance](value);
    return (Reflect.get(this, BRAND) as symbol) in Object(value);
  }
}
