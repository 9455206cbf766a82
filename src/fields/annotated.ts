import type { Rewrapping } from '../engine/codec-kinds.js';
import type { Plan } from '../engine/plan.js';
import type { Codec, JsonSchema, SchemaWriter } from '../engine/protocol.js';
import { Wrapper } from '../engine/wrapper.js';
import { withMeta, type Meta } from '../schema/notes.js';

/** `.describe()` and `.meta()` */
export class AnnotatedCodec extends Wrapper implements Rewrapping {
  constructor(
    readonly inner: Codec,
    private readonly meta: Meta,
  ) {
    super();
  }

  rewrap(inner: Codec): Codec {
    return new AnnotatedCodec(inner, this.meta);
  }

  plan(): Plan {
    return { form: 'same', inner: this.inner };
  }

  override describe(writer: SchemaWriter): JsonSchema {
    return withMeta(this.inner.describe(writer), this.meta, this, writer);
  }
}
