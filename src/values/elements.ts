// The one implementation behind every array value: how elements get in.
import { createContext } from '../engine/context.js';
import { FAILED } from '../engine/fault-log.js';
import { isValueObject } from '../engine/is-equal-to.js';
import { subjectOf } from '../engine/model-codec.js';
import { isIterable } from '../engine/objects.js';
import type { Context } from '../engine/protocol.js';
import { absorbFrom } from '../engine/user-rule.js';
import { ErrorCode } from '../errors/error-code.js';
import { quote } from '../errors/quote.js';
import type { ValidationError } from '../errors/validation-error.js';
import {
  ConversionError,
  DuplicateValue,
  InvalidValue,
  ValueNotFound,
} from '../errors/value-errors.js';
import { fingerprint } from './fingerprint.js';

export type DuplicatePolicy = 'allow' | 'refuse' | 'ignore';

const ERROR_CLASSES: Partial<Record<ErrorCode, typeof ValidationError>> = {
  [ErrorCode.duplicateValue]: DuplicateValue,
  [ErrorCode.valueNotFound]: ValueNotFound,
  [ErrorCode.conversionFailed]: ConversionError,
};

/** What `read` gives for each input. Throws for all that fail, each under its index. */
export function readEach(
  type: { readonly name: string },
  inputs: unknown,
  read: (input: unknown, context: Context) => unknown,
): unknown[] {
  const context = createContext();
  const values: unknown[] = [];
  if (!isIterable(inputs)) context.mismatch('an array', inputs);
  else {
    for (const input of inputs) {
      const mark = context.count;
      let value: unknown;
      try {
        value = read(input, context);
      } catch (error) {
        value = absorbFrom(error, input, context);
      }
      if (value === FAILED) context.locate(values.length, mark);
      if (context.stopped) break;
      values.push(value);
    }
  }
  if (context.count === 0) return values;
  throw context.error(subjectOf(type, ERROR_CLASSES[context.since(0)[0]!.code] ?? InvalidValue));
}

/** Those of `added` that may follow `held`. */
export function applyPolicy(
  type: { readonly name: string },
  policy: DuplicatePolicy,
  held: readonly unknown[],
  added: unknown[],
): unknown[] {
  if (policy === 'allow') return added;
  const seen = new Set(held.map((element) => fingerprint(element)));
  const isNew = (element: unknown): boolean => seen.size !== seen.add(fingerprint(element)).size;
  if (policy === 'ignore') return added.filter(isNew);
  return readEach(type, added, (element, context) =>
    isNew(element)
      ? element
      : context.fail(
          'duplicate',
          (quotes) => `${quotes ? `${show(element)} ` : ''}is there already`,
        ),
  );
}

/** As `quote`, but a value object shows its value. */
export const show = (element: unknown): string =>
  quote(isValueObject(element) ? (element as unknown as { toJSON(): unknown }).toJSON() : element);
