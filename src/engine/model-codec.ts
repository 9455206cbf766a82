// How a class becomes a spec. The engine knows documents, items, value objects and collections
// through this file alone.
import { demandClass } from '../errors/declaration.js';
import type { Codec } from './codec.js';
import { Context, FAILED } from './context.js';
import { defineHidden, isObject, isPlainObject, isRecord, type Data } from './objects.js';
import { PROGRAM } from './source.js';

/** A class whose instances are `T`. As a `this` type, it makes a static return the subclass. */
export type Class<T> = abstract new (...parameters: never) => T;

export type InstanceOf<C> = C extends Class<infer T> ? T : never;

/** The static method that makes the codec of a class. It is called once for each class. */
export const CREATE_CODEC: unique symbol = Symbol.for('modelwright.createCodec');

/**
 * The codec of a class. Its `validate`, `write`, `copy` and `equals` are only given instances of
 * just that class. Its `read` passes an instance to `readInstance`.
 */
export interface ModelCodec extends Codec {
  readonly owner: Class<unknown>;
  /** The static factory whose work `read` does too, unless a subclass has replaced it. */
  readonly factory?: unknown;
  /** Gives a function that undoes later writes, for an instance with listeners that must hear of it. */
  readonly checkpoint?: (instance: object) => () => void;
}

export interface ModelClass<C extends ModelCodec = ModelCodec> {
  readonly name: string;
  readonly '~codec'?: C;
  [CREATE_CODEC](): C;
}

export const isModelClass = (value: unknown): value is ModelClass =>
  typeof value === 'function' && CREATE_CODEC in value;

/**
 * The codec of exactly this class, or of the class of this instance. It is made on first use.
 *
 * The hottest callers read `type['~codec']` themselves, and come here only if it is not theirs. V8
 * then treats it as a constant, and inlines the generated code.
 */
export function codecOf<C extends ModelCodec = ModelCodec>(subject: object): C {
  const type = (isObject(subject) ? subject.constructor : subject) as unknown as ModelClass<C>;
  // Statics are inherited, so what is found here may be the parent's.
  if (!type || (type['~codec']?.owner as unknown) !== type) {
    demandClass(type);
    defineHidden(type, '~codec', type[CREATE_CODEC]());
  }
  return type['~codec']!;
}

/** As `codecOf`, for a value that need not be an instance of this library's. */
export function findCodec(value: unknown): ModelCodec | undefined {
  const type = isObject(value) && (Object.getPrototypeOf(value) as object | null)?.constructor;
  return isModelClass(type) ? codecOf(type) : undefined;
}

/**
 * Whether a value's properties are input. Those of our own instances are not: they go by other
 * names than the wire's, so a read would miss some of them without a word.
 */
export const isInputObject = (value: unknown): value is Data =>
  isPlainObject(value) || (isRecord(value) && !findCodec(value));

/** Reads a whole input, for a caller that wants every refusal in the context and none thrown. */
export const readRoot = (type: object, input: unknown, context: Context): unknown =>
  context.guard(() => codecOf(type).read(input, context, 0));

/** Reads an input that is an instance already. The source says whether it is checked and copied. */
export function readInstance(instance: object, context: Context, depth: number): unknown {
  const { byName, allowsDrafts } = context.source;
  const codec = codecOf(instance);
  const result = allowsDrafts
    ? instance
    : context.within(PROGRAM, () => codec.validate(instance, context, depth));
  return byName || result === FAILED ? result : codec.copy(instance, depth);
}

/** The instance, if it is valid. Throws its issues otherwise. */
export function validated<T extends object>(instance: T, source = PROGRAM): T {
  const context = new Context(source);
  codecOf(instance).validate(instance, context, 0);
  return context.finish(instance, instance.constructor);
}
