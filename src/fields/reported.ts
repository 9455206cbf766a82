import type { Rewrapping, SecretKind } from '../engine/codec-kinds.js';
import { FAILED, type Failed } from '../engine/fault-log.js';
import type { Step } from '../engine/handover.js';
import type { Data } from '../engine/objects.js';
import type { Plan } from '../engine/plan.js';
import type { Codec, Context, JsonSchema, SchemaWriter } from '../engine/protocol.js';
import { concealWhole } from '../engine/secrets.js';
import { Wrapper } from '../engine/wrapper.js';
import type { Rule } from '../errors/wording.js';

/** What `.message()` takes: one text for every fault, or one for each rule. */
export type FieldMessages = string | { readonly [Name in Rule]?: string | undefined };

/** `.secret()` and `.message()`, which change how the faults of everything inside are told. */
export class ReportedCodec extends Wrapper implements Rewrapping, SecretKind {
  constructor(
    readonly inner: Codec,
    readonly isSecret: boolean,
    private readonly messages: readonly FieldMessages[],
    readonly isHidden = false,
  ) {
    super();
  }

  rewrap(inner: Codec): Codec {
    return new ReportedCodec(inner, this.isSecret, this.messages, this.isHidden);
  }

  override read(input: unknown, context: Context, depth: number): unknown {
    return this.around(context, () => super.read(input, context, depth));
  }

  override validate(value: unknown, context: Context, depth: number): unknown {
    return this.around(context, () => super.validate(value, context, depth));
  }

  override patch(current: unknown, change: Data, context: Context, depth: number): unknown {
    return this.around(context, () => super.patch(current, change, context, depth));
  }

  // Containers leave a secret out themselves. This is for one that could not know of it.
  override write(value: unknown, context: Context, depth: number): unknown {
    return this.isSecret && !context.form.secrets ? undefined : super.write(value, context, depth);
  }

  override describe(writer: SchemaWriter): JsonSchema {
    const { isInSecret = false } = writer;
    writer.isInSecret = isInSecret || this.isSecret;
    const schema = super.describe(writer);
    writer.isInSecret = isInSecret;
    return schema;
  }

  private around(context: Context, run: () => unknown): unknown {
    const mark = context.count;
    if (!this.isSecret) return this.report(mark, run(), context);
    const start = context.pendingRules?.length;
    const value = context.using('isInSecret', true, run);
    for (const { fault } of context.pendingRules?.slice(start) ?? []) {
      concealWhole(fault, this.inner, context);
    }
    return this.report(mark, value, context);
  }

  report(mark: number, value: unknown, context: Context): unknown {
    if (value !== FAILED) return value;
    for (const fault of context.since(mark)) {
      if (this.isSecret) concealWhole(fault, this.inner, context);
      for (const messages of fault.path.length === 0 ? this.messages : []) {
        fault.message =
          (typeof messages === 'string' ? messages : messages[fault.rule]) ?? fault.message;
      }
    }
    return FAILED;
  }

  plan(): Plan | undefined {
    // What reads the members of a secret must know that it is inside one.
    if (this.isSecret && this.core.parts().length > 0) return undefined;
    const report: Step = (_, context, _depth, _state, mark) => this.report(mark, FAILED, context);
    return { form: 'reported', inner: this.inner, report };
  }
}

/** Gives the faults since a mark the `.message()` of a field, for one that arose outside its codec. */
export function reportAs(codec: Codec | undefined, mark: number, context: Context): Failed {
  if (codec?.inner) reportAs(codec.inner, mark, context);
  if (codec && 'report' in codec) (codec as ReportedCodec).report(mark, FAILED, context);
  return FAILED;
}
