import type { Codec, JsonSchema, SchemaWriter } from '../engine/protocol.js';
import { Wrapper } from '../engine/wrapper.js';

/** Looks its codec up on first use, when the class that it names is complete. */
export class DeferredCodec extends Wrapper {
  private resolved: Codec | undefined = undefined;

  constructor(private readonly resolve: () => Codec) {
    super();
  }

  get inner(): Codec {
    return (this.resolved ??= this.resolve());
  }
}

/** `field.lazy`. It may contain itself, so its code is called, never written out in place. */
export class LazyCodec extends DeferredCodec {
  override describe(writer: SchemaWriter): JsonSchema {
    // A class names its own definition.
    if (this.inner instanceof DeferredCodec) return super.describe(writer);
    return writer.define(this, 'Schema', () => super.describe(writer));
  }

  override emitRead(): undefined {}
  override emitMayRead(): undefined {}
  override emitWrite(): undefined {}
  override emitText(): undefined {}
  override emitCopy(): undefined {}
  override emitEquals(): undefined {}
}
