import type { Codec } from '../codec.js';
import { annotate, type JsonSchema, type SchemaWriter } from '../json-schema.js';
import { Wrapper } from './wrapper.js';

export class DescribedCodec extends Wrapper {
  constructor(
    protected readonly inner: Codec,
    private readonly description: string,
  ) {
    super();
  }

  override describe(writer: SchemaWriter): JsonSchema {
    return annotate(this.inner.describe(writer), { description: this.description });
  }
}
