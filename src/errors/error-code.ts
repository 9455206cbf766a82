// The engine uses these constants, which a bundler inlines. It cannot inline a property of an object.
export const MISSING_DATA = 1;
export const WRONG_TYPE = 2;
export const CALL_ONE_VAR = 3;
export const NO_SUCH_PROPERTY = 4;
export const DISALLOWED_VALUE = 5;
export const NO_VALUE = 6;
export const CONVERSION_FAILED = 9;
export const LIMIT_EXCEEDED = 10;
export const NO_CODE = -1;

/** What went wrong, as a number to branch on. */
export const ErrorCode = {
  /** A rule of your own that named no code. */
  undefined: NO_CODE,
  /** A required value is absent. */
  missingData: MISSING_DATA,
  /** The value is of another type than the one declared. */
  wrongType: WRONG_TYPE,
  /** A setter was given other than one argument. */
  callOneVar: CALL_ONE_VAR,
  /** The name or key is not declared. */
  noSuchProperty: NO_SUCH_PROPERTY,
  /** The type is right, but a rule refuses the value. */
  disallowedValue: DISALLOWED_VALUE,
  /** The value is present, but empty. */
  noValue: NO_VALUE,
  /** The value is already there, and must be unique. */
  duplicateValue: 7,
  /** The value to remove is not there. */
  valueNotFound: 8,
  /** Text or a raw value does not convert to the type. */
  conversionFailed: CONVERSION_FAILED,
  /** The data is nested too deeply, or is cyclic. */
  limitExceeded: LIMIT_EXCEEDED,
} as const;

export type ErrorCode = (typeof ErrorCode)[keyof typeof ErrorCode];
