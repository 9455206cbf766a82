import { codecOf, isModelClass } from '../engine/model-codec.js';
import { isObject, type Data } from '../engine/objects.js';
import type { Codec, Context } from '../engine/protocol.js';
import { DeferredCodec } from '../fields/lazy.js';
import { startsJson, tryJson } from '../sources/json-text.js';
import { ConverterCodec } from './converter.js';

class FactoryCodec extends ConverterCodec {
  override read(cell: unknown, context: Context): unknown {
    const input = (startsJson(cell) && tryJson(cell)) || cell;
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
    const codec = isModelClass(type) ? codecOf(type) : undefined;
    if (codec && (!factory || factory === codec.factory)) return codec;
    return new FactoryCodec((data) => factory!.call(type, data));
  });
