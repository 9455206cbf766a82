import { asDocument, discriminatorOf } from '../engine/codec-kinds.js';
import type { Plan } from '../engine/plan.js';
import type { Codec, JsonSchema, SchemaWriter } from '../engine/protocol.js';
import { underWay } from '../engine/reentry.js';
import { Wrapper } from '../engine/wrapper.js';

/** Looks its codec up on first use, when the class that it names is complete. */
export class DeferredCodec extends Wrapper {
  protected resolved: Codec | undefined = undefined;

  constructor(protected readonly resolve: () => Codec) {
    super();
  }

  get inner(): Codec {
    return (this.resolved ??= this.resolve());
  }

  plan(): Plan | undefined {
    return { form: 'same', inner: this.inner };
  }
}

// A lazy spec may build a new one each time, as `const tree = () => field.array(field.lazy(tree))`
// does. Searches look this far ahead of the data.
const SEARCHED_GENERATIONS = 3;
// Data within the depth limit never gets here.
const MAX_GENERATIONS = 600;

/** `field.lazy` */
export class LazyCodec extends DeferredCodec {
  /** How many lazy specs have led to this one by building it. */
  private readonly generation = underWay.lazyGeneration;

  get isOpenEnded(): boolean {
    return this.resolved === undefined && this.generation >= SEARCHED_GENERATIONS;
  }

  override get inner(): Codec {
    if (this.resolved) return this.resolved;
    const outer = underWay.lazyGeneration;
    underWay.lazyGeneration = this.generation + 1;
    try {
      const codec = this.resolve();
      if (this.generation > MAX_GENERATIONS || this.isStartOf(codec)) {
        throw new TypeError(
          'field.lazy: the spec starts with itself, so reading would never end: put it inside an array, a record or a document',
        );
      }
      return (this.resolved = codec);
    } finally {
      underWay.lazyGeneration = outer;
    }
  }

  /** Whether `codec` hands its whole input to this one. The last lazy spec of such a circle notices. */
  private isStartOf(codec: Codec): boolean {
    if (codec instanceof DeferredCodec) {
      const { resolved } = codec as LazyCodec;
      return codec === this || (resolved !== undefined && this.isStartOf(resolved));
    }
    const passesOn = codec.kind === 'wrapper' || codec.kind === 'union';
    return passesOn && codec.parts().some((part) => this.isStartOf(part));
  }

  override describe(writer: SchemaWriter): JsonSchema {
    // A class names its own definition.
    if (this.inner instanceof DeferredCodec) return super.describe(writer);
    return writer.define(this, 'Schema', () => super.describe(writer));
  }

  // It may contain itself. The compiler follows it only to classes, where it can stop at any time.
  override plan(): Plan | undefined {
    if (this.isOpenEnded) return undefined;
    return asDocument(this.core) || discriminatorOf(this.core) ? super.plan() : undefined;
  }
}
