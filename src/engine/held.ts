// Looking into held values, whatever their types.
import type { Unwrapping } from './codec-kinds.js';
import { createContext } from './context.js';
import { findCodec, type Entry } from './model-codec.js';
import { isIterable, isPlainObject } from './objects.js';
import type { Codec, Context, Form, Held } from './protocol.js';

/** The codec inside those modifiers that leave the held value as it is. */
export const typeCodecOf = (codec: Codec): Codec =>
  codec.inner && !codec.transforms ? typeCodecOf(codec.inner) : codec;

/** A value with the innermost codec that holds it, past unions and `field.codec`. */
export function innermost(codec: Codec, value: unknown, context: Context): Held {
  const inner =
    value === null
      ? undefined
      : (typeCodecOf(codec) as Partial<Unwrapping>).unwrap?.(value, context);
  return inner
    ? innermost(inner.codec, inner.value, context)
    : { codec: typeCodecOf(codec), value };
}

/** The members of a document, an item, a map or a plain object. `undefined` for any other value. */
export function entriesIn(outer: Codec, held: unknown, context: Context): Entry[] | undefined {
  const { codec, value } = innermost(outer, held, context);
  if (!isPlainObject(value)) return findCodec(value)?.entries?.(value as object);
  const part = (key: string): Codec => codec.codecAt?.(key, context) ?? codec;
  return Object.keys(value).map((key) => ({ name: key, key, codec: part(key), value: value[key] }));
}

/** The elements of an array or a list. `undefined` for any other value. */
export function elementsIn(outer: Codec, held: unknown, context: Context): Held[] | undefined {
  const { codec, value } = innermost(outer, held, context);
  if (!isIterable(value) || entriesIn(codec, value, context)) return undefined;
  if (!Array.isArray(value) && !findCodec(value)) return undefined;
  const part = (index: number): Codec => codec.codecAt?.(index, context) ?? codec;
  return Array.from(value, (element: unknown, index) => ({ codec: part(index), value: element }));
}

/** The wire form of a value, or `undefined` if a user's code refuses to write it. */
export function tryWrite({ codec, value }: Held, form: Form): unknown {
  const context = createContext();
  context.form = form;
  try {
    return codec.write(value, context, 1);
  } catch {
    return undefined;
  }
}
