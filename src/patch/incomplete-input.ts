// Raw input that lacks some members, such as the secrets that a patch leaves out. They are added
// when it reaches its container's codec, so `.preprocess()` and `upgrade` get just what was sent.
import { asDocument } from '../engine/codec-kinds.js';
import { FAILED } from '../engine/fault-log.js';
import { getData, isObject } from '../engine/objects.js';
import { passesOn, Placeholder, readPlainly, takesMembers } from '../engine/placeholder.js';
import type { Codec, Context } from '../engine/protocol.js';

export abstract class IncompleteInput extends Placeholder {
  /** A copy of an input with placeholders for what it lacks; the input itself if it lacks nothing; or `FAILED`. */
  protected abstract complete(
    input: object,
    context: Context,
    depth: number,
    type?: Codec,
  ): unknown;

  override withValue(value: unknown): unknown {
    return isObject(value) ? Object.create(this, { value: { value } }) : value;
  }

  override memberAt(key: string, context: Context): unknown {
    const value = this.value as object;
    const own = getData(value, key);
    if (own !== undefined) return own;
    const completed = this.complete(value, context, 0);
    return isObject(completed) ? getData(completed, key) : undefined;
  }

  readAs(codec: Codec, context: Context, depth: number): unknown {
    if (passesOn(codec) || codec.input) return codec.read(this, context, depth);
    if (!takesMembers(codec)) return this.readWhole(codec, context, depth);
    const read = (input: unknown): unknown => {
      const completed = isObject(input) ? this.complete(input, context, depth, codec) : input;
      return completed === FAILED ? completed : codec.read(completed, context, depth);
    };
    const upgrade = context.source.base!.isJson && asDocument(codec)?.upgrade;
    if (!upgrade) return read(this.value);
    const upgraded = upgrade(this.value, context, depth);
    return context.using('isUpgraded', true, () => read(upgraded));
  }

  /** For a codec that would take placeholders for data. */
  protected readWhole(codec: Codec, context: Context, depth: number): unknown {
    return readPlainly(codec, this.value, context, depth);
  }
}
