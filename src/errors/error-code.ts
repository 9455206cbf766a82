/** What went wrong, as a number to branch on. */
export const ErrorCode = {
  /** A rule of your own that named no code. */
  undefined: -1,
  /** A required value is absent. */
  missingData: 1,
  /** The value is of another type than the one declared. */
  wrongType: 2,
  /** A setter was given other than one argument. */
  callOneVar: 3,
  /** The name or key is not declared. */
  noSuchProperty: 4,
  /** The type is right, but a rule refuses the value. */
  disallowedValue: 5,
  /** The value is present, but empty. */
  noValue: 6,
  /** The value is already there, and must be unique. */
  duplicateValue: 7,
  /** The value to remove is not there. */
  valueNotFound: 8,
  /** Text or a raw value does not convert to the type. */
  conversionFailed: 9,
  /** The data is cyclic, nested too deeply, or too large. */
  limitExceeded: 10,
} as const;

export type ErrorCode = (typeof ErrorCode)[keyof typeof ErrorCode];
