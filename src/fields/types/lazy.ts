import { Codec } from '../codec.js';
import type { Generator, Shortcut } from '../generator.js';
import type { JsonSchema, SchemaWriter } from '../json-schema.js';
import { Wrapper } from './wrapper.js';

/** Looks its codec up on first use, when the class that it names is complete. */
export class DeferredCodec extends Wrapper {
  private resolved: Codec | undefined = undefined;

  constructor(private readonly resolve: () => Codec) {
    super();
  }

  protected get inner(): Codec {
    return (this.resolved ??= this.resolve());
  }
}

/** `field.lazy`. It may contain itself, so its code is called, never written out in place. */
export class LazyCodec extends DeferredCodec {
  override describe(writer: SchemaWriter): JsonSchema {
    // A document class names its own definition.
    if (this.inner instanceof DeferredCodec) return super.describe(writer);
    return writer.recursive(this, 'Schema', () => super.describe(writer));
  }

  // Asking further could go round in circles.
  override transforms(): boolean {
    return false;
  }

  override emitRead(generator: Generator, input: string): Shortcut {
    return Codec.prototype.emitRead.call(this, generator, input);
  }

  override emitWrite(generator: Generator, value: string): string {
    return Codec.prototype.emitWrite.call(this, generator, value);
  }
}
