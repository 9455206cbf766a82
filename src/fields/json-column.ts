import type { Plan } from '../engine/plan.js';
import type { Codec, Source } from '../engine/protocol.js';
import { Wrapper } from '../engine/wrapper.js';

/** `.column({ json })`. It only marks the field: rows are read and written by their source. */
export class JsonColumnCodec extends Wrapper {
  constructor(
    readonly inner: Codec,
    readonly isJsonColumn: boolean,
  ) {
    super();
  }

  plan(source: Source | undefined): Plan | undefined {
    // A source that converts must see this codec first.
    return source?.read ? undefined : { form: 'same', inner: this.inner };
  }
}
