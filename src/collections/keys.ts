import { isValueObject } from '../engine/is-equal-to.js';
import { isScalar, setOwn, type Data } from '../engine/objects.js';
import { JSON_FORM, writeData } from '../engine/output.js';
import { ErrorCode } from '../errors/error-code.js';
import { quote } from '../errors/quote.js';
import { ValidationError } from '../errors/validation-error.js';
import type { Pair } from './state.js';

/** A key of a map as an object spells it, if an object can. */
export function keyText(key: unknown): string | undefined {
  const raw = isValueObject(key) ? writeData(key, 0, JSON_FORM) : key;
  return raw == null || isScalar(raw) ? String(raw) : undefined;
}

/** A plain object of the pairs. A key that an object cannot keep apart is an error, not a loss. */
export function objectOf(pairs: Iterable<Pair>, subject: { readonly name: string }): Data {
  const result: Data = {};
  for (const [key, value] of pairs) {
    const text = keyText(key);
    if (text === undefined || Object.hasOwn(result, text)) {
      const message = `${quote(key)} cannot be the key of an object, or is the same there as another`;
      throw new ValidationError(
        [{ path: [], code: ErrorCode.conversionFailed, message }],
        subject.name,
      );
    }
    setOwn(result, text, value);
  }
  return result;
}
