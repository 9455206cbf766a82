import type { Codec } from './codec.js';
import { defineHidden, isObject } from './objects.js';

/** The static method by which a class becomes a spec. It is called once for each class. */
export const CREATE_CODEC: unique symbol = Symbol.for('modelwright.createCodec');
const CODEC: unique symbol = Symbol.for('modelwright.codec');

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
  [CREATE_CODEC](): C;
}

export const isModelClass = (value: unknown): value is CodecSource =>
  typeof value === 'function' && CREATE_CODEC in value;

/** The codec of exactly this class, made on first use. */
export function codecOfClass<C extends ModelCodec>(type: CodecSource<C>): C {
  // Statics are inherited, so what is found here may be the parent's.
  const cached = (type as { [CODEC]?: C })[CODEC];
  return cached !== undefined && cached.owner === type ? cached : createCodec(type);
}

function createCodec<C extends ModelCodec>(type: CodecSource<C>): C {
  const codec = type[CREATE_CODEC]();
  defineHidden(type, CODEC, codec);
  return codec;
}

/** The codec of a value's class, if it is a class of this library. */
export function codecOfValue(value: unknown): ModelCodec | undefined {
  const type = isObject(value) && (Object.getPrototypeOf(value) as object | null)?.constructor;
  return isModelClass(type) ? codecOfClass(type) : undefined;
}
