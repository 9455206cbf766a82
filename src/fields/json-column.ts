import type { Codec, Generator, Shortcut } from '../engine/protocol.js';
import { Wrapper } from '../engine/wrapper.js';

/** `.column({ json })`. It only marks the field: rows are read and written by their source. */
export class JsonColumnCodec extends Wrapper {
  constructor(
    readonly inner: Codec,
    readonly isJsonColumn: boolean,
  ) {
    super();
  }

  override emitRead(generator: Generator, input: string): Shortcut | undefined {
    // A source that converts must see this codec first.
    return generator.source?.read ? undefined : super.emitRead(generator, input);
  }
}
