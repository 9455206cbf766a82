export const RULES = [
  'required',
  'type',
  'min',
  'max',
  'pattern',
  'format',
  'scale',
  'enum',
  'union',
  'unknownKey',
  'immutable',
  'duplicate',
  'limit',
  'custom',
] as const;

/** The kind of rule that a value broke. A field's `.message()` and `messages` go by it. */
export type Rule = (typeof RULES)[number];

/**
 * Words an issue, or gives `undefined` to keep the English.
 * @example ({ rule, params }) => (rule === 'min' ? `mindestens ${params.min}` : undefined)
 */
export type Messages = (fault: {
  readonly rule: Rule;
  /** The limits of the rule, as in `{ min: 12 }`. Never the input. */
  readonly params: Readonly<Record<string, unknown>>;
  /** What a `min` or `max` measures: characters, a value, elements or bytes. */
  readonly kind: 'string' | 'number' | 'list' | 'file' | undefined;
  readonly path: readonly (string | number)[];
}) => string | undefined;

/** What `configure` has said about messages. */
export const wording: { messages?: Messages | undefined; quoteValues: boolean } = {
  quoteValues: true,
};
