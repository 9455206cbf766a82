import { PROGRAM, STORED_FORM } from '../engine/context.js';
import { FAILED } from '../engine/fault-log.js';
import type { StandIn, Step } from '../engine/handover.js';
import { entriesIn, tryWrite } from '../engine/held.js';
import { isObject } from '../engine/objects.js';
import type { Plan } from '../engine/plan.js';
import type { Codec, Context, JsonSchema, SchemaWriter, Source } from '../engine/protocol.js';
import { mayHoldDocument } from '../engine/traits.js';
import { holdsDraft } from '../engine/user-rule.js';
import { convertWith } from './custom.js';
import { OneWayCodec } from './one-way.js';

/** `.transform()` */
export class TransformedCodec extends OneWayCodec {
  constructor(
    readonly input: Codec,
    protected readonly conversion: (value: unknown) => unknown,
  ) {
    super();
  }

  override read(input: unknown, context: Context, depth: number): unknown {
    return this.transformed(context.read(this.input, input, depth), context, depth);
  }

  private transformed(
    value: unknown,
    context: Context,
    depth: number,
    transform = this.conversion,
  ): unknown {
    if (value === undefined) return value;
    if (!this.mayShow(value, '.transform()', context)) return FAILED;
    // A setter may be given a draft, which lacks what the function's type promises.
    if (holdsDraft(this.input, value, context, depth)) {
      const validate = (): unknown => this.input.validate(value, context, depth);
      if (context.using('mayLackSecrets', false, validate) === FAILED) return FAILED;
    }
    const hasMembers = isObject(value) && entriesIn(this.input, value, context) !== undefined;
    const json = hasMembers ? tryWrite({ codec: this.input, value }, STORED_FORM) : undefined;
    return this.remember(convertWith(transform, value, context), json, depth);
  }

  protected hasSameCode(other: TransformedCodec): boolean {
    const code = String(this.conversion);
    return (
      other.input !== undefined &&
      code === String(other.conversion) &&
      !code.includes('[native code]')
    );
  }

  override parts(): readonly Codec[] {
    return [this.input];
  }

  override mayRead(input: unknown, context: Context): boolean {
    // A union also asks this of a held value, which may be of any type.
    return context.source === PROGRAM || this.input.mayRead(input, context);
  }

  override isEmpty(input: unknown): boolean {
    return this.input.isEmpty(input);
  }

  override describe(writer: SchemaWriter): JsonSchema {
    if (writer.side === 'input') return this.input.describe(writer);
    // OpenAPI's components have both sides, even of a class that is only read.
    return writer.isOpenApi ? {} : writer.refuse('only its own code knows what .transform() makes');
  }

  plan(source: Source | undefined): Plan | undefined {
    // Only the interpreter remembers what an object was made from.
    const { input } = this;
    if (!source || input.core.codecAt || mayHoldDocument(input) !== false) return undefined;
    const resume: Step<StandIn> = (value, context, depth, transform) =>
      this.transformed(value, context, depth, transform);
    return { form: 'decoded', inner: input, call: this.conversion, resume };
  }
}
