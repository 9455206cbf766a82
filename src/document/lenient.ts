// A client has never seen the secrets inside a list, and so cannot send them back. Where a patch
// class takes a value whole, it therefore requires none. Applying the patch brings them back.
import { either } from '../engine/backtrack.js';
import { valueOf } from '../engine/placeholder.js';
import type { Codec, Context, JsonSchema, SchemaWriter, WholeValue } from '../engine/protocol.js';
import { choosesBySecrets, holdsUnseen } from '../engine/traits.js';
import { Wrapper } from '../engine/wrapper.js';

/** Complete data goes the usual way if a union has to choose, so that it picks the option that `parse` would. */
function leniently(whole: WholeValue, context: Context, run: () => unknown): unknown {
  const withoutSecrets = (): unknown => context.using('mayLackSecrets', true, run);
  return context.using('inPatch', whole, () => {
    if (holdsUnseen(whole.codec) === false) return run();
    return context.mayLackSecrets || choosesBySecrets(whole.codec) === false
      ? withoutSecrets()
      : either(context, run, withoutSecrets);
  });
}

class LenientCodec extends Wrapper {
  constructor(readonly inner: Codec) {
    super();
  }

  override read(input: unknown, context: Context, depth: number): unknown {
    const isMerged = this.core.kind === 'union' && !Array.isArray(valueOf(input));
    const whole = isMerged ? { codec: this.inner, isMerged } : { codec: this.inner };
    return leniently(whole, context, () => super.read(input, context, depth));
  }

  override validate(value: unknown, context: Context, depth: number): unknown {
    return leniently({ codec: this.inner }, context, () => super.validate(value, context, depth));
  }

  override write(value: unknown, context: Context, depth: number): unknown {
    const form = { ...context.form, writesRemovals: true };
    return context.using('form', form, () => super.write(value, context, depth));
  }

  override describe(writer: SchemaWriter): JsonSchema {
    const { mayLackSecrets = false } = writer;
    writer.mayLackSecrets = true;
    const schema = super.describe(writer);
    writer.mayLackSecrets = mayLackSecrets;
    return schema;
  }
}

const known = new WeakMap<Codec, Codec>();

/** A codec whose documents may lack their secrets. There is one for each, as a JSON Schema tells its definitions by that. */
export function lenient(codec: Codec): Codec {
  if (!known.has(codec)) known.set(codec, new LenientCodec(codec));
  return known.get(codec)!;
}
