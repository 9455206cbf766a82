import type { Codec } from '../fields/codec.js';
import type { Context } from '../fields/context.js';
import { codecOfClass, isModelClass } from '../fields/model-protocol.js';
import { isObject, type Data } from '../fields/objects.js';
import { DeferredCodec } from '../fields/types/lazy.js';
import { ConverterCodec } from './converter.js';

class FactoryCodec extends ConverterCodec {
  override read(input: unknown, context: Context): unknown {
    return isObject(input)
      ? super.read(input, context)
      : context.mismatch('an array or an object', input);
  }
}

/**
 * The codec of a cell that holds more data. Our classes read it themselves, with the row's options
 * and full paths. Any other class, or one with a factory of its own, gets it through that factory.
 */
export const nestedCodec = (type: object, factoryName: 'fromArray' | 'fromIterable'): Codec =>
  new DeferredCodec(() => {
    const factory = (type as Data)[factoryName] as ((data: unknown) => unknown) | undefined;
    const codec = isModelClass(type) ? codecOfClass(type) : undefined;
    if (codec && (!factory || factory === codec.factory)) return codec;
    return new FactoryCodec((data) => factory!.call(type, data));
  });
