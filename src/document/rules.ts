// The rules behind Document's protected validators.
import { ErrorCode } from '../errors/error-code.js';
import { expected } from '../errors/quote.js';
import { Context, FAILED } from '../fields/context.js';
import { codecOfValue } from '../fields/model-protocol.js';
import { ANY } from '../fields/types/unknown.js';
import { memberOf } from './assign.js';
import { holdsDefault, type Instance } from './defaults-in-use.js';
import { DocumentCodec } from './document-codec.js';
import { isValidating } from './hook.js';

/** Judges one field's value, and gives `FAILED` after reporting it. */
type Rule = (value: unknown, context: Context, document: Instance, name: string) => unknown;

/** Applies a rule to each field, and throws for all that break it. An absent value always does. */
export function enforce(document: Instance, names: readonly string[], rule: Rule): void {
  const context = new Context('check');
  for (const name of names) {
    const value = document[memberOf(document, name).name];
    const verdict =
      value === undefined ? context.mismatch('', value) : rule(value, context, document, name);
    if (verdict === FAILED) context.locate(name, 0);
  }
  context.finish(document, document.constructor);
}

export const isSet: Rule = (_, context, document, name) =>
  holdsDefault(document, memberOf(document, name).bit) &&
  context.fail(ErrorCode.missingData, 'is required, and its default does not count');

export const isNotNull: Rule = (value, context) =>
  value === null && context.fail(ErrorCode.missingData, 'must not be null');

export const hasValue: Rule = (value, context, ...field) =>
  value === ''
    ? context.fail(ErrorCode.noValue, 'must not be empty')
    : isNotNull(value, context, ...field);

export const isInteger: Rule = (value, context) =>
  Number.isSafeInteger(value) || context.mismatch('an integer', value);

const consistsOf =
  (pattern: RegExp, what: string): Rule =>
  (value, context) =>
    (typeof value === 'string' && pattern.test(value)) ||
    context.fail(ErrorCode.wrongType, expected(what, value));

// Marks are the accents of decomposed text, and the vowel signs of many scripts.
export const isAlpha = consistsOf(/^[\p{L}\p{M} ]+$/u, 'only letters and spaces');
export const isAlphaNumeric = consistsOf(
  /^[\p{L}\p{M}\p{Nd} ]+$/u,
  'only letters, digits and spaces',
);

export const isSubDocument: Rule = (value, context, document) => {
  const isDocument = (member: unknown): boolean => codecOfValue(member) instanceof DocumentCodec;
  if (![value].flat().every(isDocument)) {
    return context.mismatch('a document or an array of them', value);
  }
  return isValidating(document) || ANY.read(value, context, 1);
};
