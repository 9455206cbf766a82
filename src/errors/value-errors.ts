import { nameOf } from './class-name.js';
import { ErrorCode } from './error-code.js';
import { expected } from './quote.js';
import { brand, quoting, ValidationError } from './validation-error.js';

/** A value object or a collection refused a value. */
export class InvalidValue extends ValidationError {
  static {
    brand(this, 'InvalidValue');
  }

  /** @internal */
  static override readonly defaultCode: ErrorCode = ErrorCode.disallowedValue;

  /**
   * The error for a value of another type.
   * @example throw InvalidValue.invalidType(value, 'string');
   */
  static invalidType(value: unknown, type: string): InvalidValue {
    return wrongType(`a value of type ${type}`, value);
  }

  /**
   * The error for a value that is no instance of a class.
   * @example throw InvalidValue.notInstanceOf(value, URL);
   */
  static notInstanceOf(value: unknown, type: { readonly name: string }): InvalidValue {
    return wrongType(`an instance of ${nameOf(type)}`, value);
  }
}

function wrongType(what: string, value: unknown): InvalidValue {
  const error = new InvalidValue(expected(what, value), ErrorCode.wrongType);
  quoting.add(error);
  return error;
}

/** An array of unique values was given one twice. */
export class DuplicateValue extends ValidationError {
  static {
    brand(this, 'DuplicateValue');
  }

  /** @internal */
  static override readonly defaultCode: ErrorCode = ErrorCode.duplicateValue;
}

/** The value to remove is not in the array. */
export class ValueNotFound extends ValidationError {
  static {
    brand(this, 'ValueNotFound');
  }

  /** @internal */
  static override readonly defaultCode: ErrorCode = ErrorCode.valueNotFound;
}

/** Text or a raw value does not convert to the type wanted. */
export class ConversionError extends ValidationError {
  static {
    brand(this, 'ConversionError');
  }

  /** @internal */
  static override readonly defaultCode: ErrorCode = ErrorCode.conversionFailed;
}
