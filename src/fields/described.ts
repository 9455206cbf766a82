import type { Rewrapping } from '../engine/codec-kinds.js';
import type { Plan } from '../engine/plan.js';
import type { Codec, JsonSchema, SchemaWriter } from '../engine/protocol.js';
import { Wrapper } from '../engine/wrapper.js';
import { annotate } from '../schema/json-schema.js';

export class DescribedCodec extends Wrapper implements Rewrapping {
  constructor(
    readonly inner: Codec,
    private readonly description: string,
  ) {
    super();
  }

  rewrap(inner: Codec): Codec {
    return new DescribedCodec(inner, this.description);
  }

  plan(): Plan {
    return { form: 'same', inner: this.inner };
  }

  override describe(writer: SchemaWriter): JsonSchema {
    return annotate(this.inner.describe(writer), { description: this.description });
  }
}
