import type { Codec } from '../engine/codec.js';
import { codecOf, isModelClass } from '../engine/model-codec.js';
import { isObject, type Data } from '../engine/objects.js';
import { classCodec, deferredCodec } from '../fields/lazy.js';
import { converterCodec } from './converter.js';

/**
 * The codec of a cell that holds more data. Our classes read it themselves, with the row's options
 * and full paths. Any other class, or one with a factory of its own, gets it through that factory.
 */
export const nestedCodec = (type: object, factoryName: 'fromArray' | 'fromIterable'): Codec =>
  deferredCodec(() => {
    const factory = (type as Data)[factoryName] as ((data: unknown) => unknown) | undefined;
    const own = isModelClass(type) ? codecOf(type) : undefined;
    if (own && (!factory || factory === own.factory)) return classCodec(own.owner);
    const converter = converterCodec((data) => factory!.call(type, data));
    return {
      ...converter,
      read: (input, context, depth) =>
        isObject(input)
          ? converter.read(input, context, depth)
          : context.mismatch('an array or an object', input),
    };
  });
