import type { Rewrapping } from '../engine/codec-kinds.js';
import type { Plan } from '../engine/plan.js';
import type { Codec, Source } from '../engine/protocol.js';
import { Wrapper } from '../engine/wrapper.js';

/** `.column({ json })` and `.column(false)`. It only marks the field: rows are read and written by their source. */
export class ColumnMarkCodec extends Wrapper implements Rewrapping {
  declare readonly isJsonColumn?: boolean;
  declare readonly isRelation?: boolean;

  constructor(
    readonly inner: Codec,
    private readonly mark: Pick<Codec, 'isJsonColumn' | 'isRelation'>,
  ) {
    super();
    Object.assign(this, mark);
  }

  rewrap(inner: Codec): Codec {
    return new ColumnMarkCodec(inner, this.mark);
  }

  plan(source: Source | undefined): Plan | undefined {
    // A source that converts must see this codec first.
    return source?.read ? undefined : { form: 'same', inner: this.inner };
  }
}
