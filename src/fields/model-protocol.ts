import { demandClass } from '../errors/declaration.js';
import type { Codec } from './codec.js';
import { defineHidden, isObject, isPlainObject, isRecord, type Data } from './objects.js';

/** The static method by which a class becomes a spec. It is called once for each class. */
export const CREATE_CODEC: unique symbol = Symbol.for('modelwright.createCodec');

/** The codec of a class. It also copies and compares the instances. */
export interface ModelCodec extends Codec {
  readonly owner: object;
  /** The static factory whose work `read` does too, unless a subclass has replaced it. */
  readonly factory?: unknown;
  clone(value: unknown, depth: number): unknown;
  equals(left: unknown, right: unknown, depth: number): boolean;
}

export interface CodecSource<C extends ModelCodec = ModelCodec> {
  readonly name: string;
  readonly '~codec'?: C;
  [CREATE_CODEC](): C;
}

export const isModelClass = (value: unknown): value is CodecSource =>
  typeof value === 'function' && CREATE_CODEC in value;

/**
 * Makes sure that `type['~codec']` is the codec of exactly this class. The hottest callers read it
 * from there themselves: the engine then treats it as a constant, and inlines the generated code,
 * which it does neither for a symbol key nor for a value that a function returns.
 */
export function prepareCodec<C extends ModelCodec>(
  type: CodecSource<C>,
): asserts type is CodecSource<C> & { readonly '~codec': C } {
  // Statics are inherited, so what is found here may be the parent's.
  if (!type || type['~codec']?.owner !== type) createCodec(type);
}

function createCodec(type: CodecSource): void {
  demandClass(type);
  defineHidden(type, '~codec', type[CREATE_CODEC]());
}

/** The codec of exactly this class, made on first use. */
export function codecOfClass<C extends ModelCodec>(type: CodecSource<C>): C {
  prepareCodec(type);
  return type['~codec'];
}

/**
 * Whether a value's properties are input. Those of our own instances are not: they go by other
 * names than the wire's, so a read would miss some of them without a word.
 */
export const isInputObject = (value: unknown): value is Data =>
  isPlainObject(value) || (isRecord(value) && !codecOfValue(value));

/** The codec of a value's class, if it is a class of this library. */
export function codecOfValue(value: unknown): ModelCodec | undefined {
  const type = isObject(value) && (Object.getPrototypeOf(value) as object | null)?.constructor;
  return isModelClass(type) ? codecOfClass(type) : undefined;
}
