import { BASE } from '../engine/base-codec.js';
import type { Codec } from '../engine/codec.js';
import { copyData, sameData } from '../engine/data.js';
import { codecOf, type Class } from '../engine/model-codec.js';
import { mapValues } from '../engine/objects.js';
import { writeData } from '../engine/output.js';
import { instanceCodec } from './instance.js';
import { ANY } from './unknown.js';

type Method = (...parameters: unknown[]) => unknown;

/** Looks its codec up on first use, when the class that it names is complete. */
export function deferredCodec(resolve: () => Codec): Codec {
  let inner: Record<string, Method> | undefined;
  // Every member of a codec is a function of at most four parameters, and `ANY` has them all.
  return mapValues(ANY, (_, name): Method => {
    let method: Method | undefined;
    return (first, second, third, fourth) =>
      (method ??= (inner ??= resolve() as never as Record<string, Method>)[name]!).call(
        inner,
        first,
        second,
        third,
        fourth,
      );
  }) as unknown as Codec;
}

/** A class of this library as a spec. An instance goes to the codec of its own class, which may be a subclass. */
export const classCodec = (type: Class<unknown>): Codec => ({
  ...deferredCodec(() => codecOf(type)),
  validate: instanceCodec(type).validate,
  write: writeData,
  copy: copyData,
  equals: sameData,
});

/** `field.lazy`. It may contain itself, so its code is called, never written out in place. */
export function lazyCodec(resolve: () => Codec): Codec {
  const inner = deferredCodec(resolve);
  return {
    ...inner,
    // A document class names its own definition.
    describe: (writer) =>
      inner.members()
        ? inner.describe(writer)
        : writer.recursive(inner, 'Schema', () => inner.describe(writer)),
    // Asking further could go round in circles.
    foreign: BASE.foreign,
    emitRead: BASE.emitRead,
    emitWrite: BASE.emitWrite,
  };
}
