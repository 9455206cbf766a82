import { createContext } from '../engine/context.js';
import { sameData } from '../engine/data.js';
import { FAILED } from '../engine/fault-log.js';
import { isPlaceholder, valueOf } from '../engine/placeholder.js';
import type { Plan } from '../engine/plan.js';
import type { Codec, Context, Source } from '../engine/protocol.js';
import { Wrapper } from '../engine/wrapper.js';
import { isParsed, type ParsedValue } from '../patch/parsed-value.js';
import { isBlank } from '../text/blank.js';
import { convertWith } from './custom.js';
import { reportAs } from './reported.js';

/** `.preprocess()`. It is a field's outermost codec, so that the field can take `undefined` for no value. */
export class PreprocessedCodec extends Wrapper {
  constructor(
    readonly inner: Codec,
    private readonly steps: readonly ((input: unknown) => unknown)[],
  ) {
    super();
  }

  // The tag of a union is looked at before its field is read.
  override get choices(): undefined {
    return undefined;
  }

  preprocess(input: unknown, context: Context): unknown {
    if (context.source.isParsed || this.isNoValue(valueOf(input), context)) return input;
    if (!isPlaceholder(input)) return this.mend(input, context);
    if (isParsed(input) && input.isBorrowed) return this.mendParsed(input, context);
    return input.withValue ? input.withValue(this.mend(input.value, context)) : input;
  }

  /** A value of another class is input for this one, unless its own field has mended it in the same way. */
  private mendParsed(input: ParsedValue, context: Context): unknown {
    const owns: PreprocessedCodec[] = [];
    for (let codec: Codec | undefined = input.codec; codec; codec = codec.inner) {
      if (codec instanceof PreprocessedCodec) owns.push(codec);
    }
    if (owns.some(({ steps }) => sameData(steps, this.steps, 0))) return input;
    const mended = this.mend(input.take(0), context);
    if (mended === FAILED) return mended;
    const others = owns.map((own) => own.mend(input.take(0), createContext()));
    return [input.value, ...others].some((each) => sameData(mended, each, 0)) ? input : mended;
  }

  /** Whether the source means no value by an input, as by NULL in a row. Blank text is still text to mend. */
  private isNoValue(input: unknown, context: Context): boolean {
    if (typeof input === 'string' && isBlank(input)) return false;
    return context.source.isEmpty?.(this.core, input, context) === true;
  }

  private mend(input: unknown, context: Context): unknown {
    const mark = context.count;
    for (const step of this.steps) {
      if (input !== undefined && input !== FAILED) input = convertWith(step, input, context);
    }
    return input === FAILED ? reportAs(this, mark, context) : input;
  }

  /** The same around the codec of a patch, where `null` removes the value and is no input. */
  aroundPatch(patch: Codec): Codec {
    const steps = this.steps.map(
      (step) => (input: unknown) => (input === null ? null : step(input)),
    );
    return new PreprocessedCodec(patch, steps);
  }

  override read(given: unknown, context: Context, depth: number): unknown {
    const input = this.preprocess(given, context);
    return input === FAILED ? input : super.read(input, context, depth);
  }

  override mayRead(input: unknown, context: Context): boolean {
    return !context.source.isParsed || super.mayRead(input, context);
  }

  plan(source: Source | undefined): Plan | undefined {
    return source && !source.isParsed ? undefined : { form: 'same', inner: this.inner };
  }
}
