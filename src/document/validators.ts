// The rules behind Document's protected validators.

import { holdsDefault, type Instance } from '../engine/document-state.js';
import { codecOf, findCodec } from '../engine/model-codec.js';
import { contextFor } from '../engine/output.js';
import type { Context } from '../engine/protocol.js';
import { underWay } from '../engine/reentry.js';
import { isSecret } from '../engine/traits.js';
import { validateData } from '../engine/write-data.js';
import { ErrorCode } from '../errors/error-code.js';
import { oneOf } from '../errors/quote.js';
import { memberOf } from './assign.js';

/** Judges one field's value, and gives `FAILED` after reporting it. */
type Rule = (value: unknown, context: Context, document: Instance, name: string) => unknown;

/** Applies a rule to each field, and throws for all that break it. An absent value always does. */
export function enforce(document: Instance, names: readonly string[], rule: Rule): void {
  const context = contextFor(document);
  for (const name of names) {
    const member = memberOf(document, name);
    const value = document[name];
    const mark = context.count;
    if (value === undefined) context.required();
    else rule(value, context, document, name);
    context.locate(name, mark, member);
  }
  context.finish(document, codecOf(document));
}

/** Throws unless a value, which is not stored yet, is in the list. */
export function enforceList(
  document: Instance,
  name: string,
  value: unknown,
  values: readonly unknown[],
): void {
  if (values.includes(value)) return;
  const context = contextFor(document);
  const member = findCodec(document)!.members!.find((each) => each.name === name);
  const isHidden = member !== undefined && isSecret(member) === true;
  context.refuse('enum', isHidden ? 'an allowed value' : oneOf(values), value, { values });
  context.finish(context.locate(name, 0, member), codecOf(document));
}

export const isSet: Rule = (_, context, document, name) =>
  holdsDefault(document, memberOf(document, name).bit) &&
  context.fail('required', 'is required, and its default does not count');

export const isNotNull: Rule = (value, context) =>
  value === null && context.fail('required', 'must not be null');

export const hasValue: Rule = (value, context, ...field) =>
  value === ''
    ? context.fail('required', 'must not be empty', {}, ErrorCode.noValue)
    : isNotNull(value, context, ...field);

export const isInteger: Rule = (value, context) =>
  Number.isSafeInteger(value) || context.mismatch('an integer', value);

const consistsOf =
  (pattern: RegExp, what: string): Rule =>
  (value, context) =>
    (typeof value === 'string' && pattern.test(value)) ||
    context.refuse('pattern', what, value, { pattern }, ErrorCode.wrongType);

// Marks are the accents of decomposed text, and the vowel signs of many scripts.
export const isAlpha = consistsOf(/^[\p{L}\p{M} ]+$/u, 'only letters and spaces');
export const isAlphaNumeric = consistsOf(
  /^[\p{L}\p{M}\p{Nd} ]+$/u,
  'only letters, digits and spaces',
);

export const isSubDocument: Rule = (value, context, document) => {
  const isDocument = (member: unknown): boolean => findCodec(member)?.kind === 'document';
  if (![value].flat().every(isDocument)) {
    return context.mismatch('a document or an array of them', value);
  }
  // By the time a document's `validate()` runs, its sub-documents have passed.
  const { call } = underWay;
  return (call?.subject === document && !call.isOutput) || validateData(value, context, 1);
};
