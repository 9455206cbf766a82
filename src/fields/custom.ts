import type { Unwrapping } from '../engine/codec-kinds.js';
import { createContext, PROGRAM } from '../engine/context.js';
import { sameData } from '../engine/data.js';
import { FAILED } from '../engine/fault-log.js';
import { WITHHELD } from '../engine/fault.js';
import type { StandIn, Step } from '../engine/handover.js';
import { isObject, type Data } from '../engine/objects.js';
import type { Plan } from '../engine/plan.js';
import type { Codec, Context, Held, Source } from '../engine/protocol.js';
import { synchronous } from '../engine/synchronous.js';
import { transforms } from '../engine/traits.js';
import { absorbFrom, expose } from '../engine/user-rule.js';
import { Wrapper } from '../engine/wrapper.js';
import { ErrorCode } from '../errors/error-code.js';
import { quote } from '../errors/quote.js';
import { ValidationError } from '../errors/validation-error.js';
import { isParsed } from '../patch/parsed-value.js';

type Convert = (value: unknown) => unknown;

/** What a user's conversion gives, or `FAILED` whatever it threw: `new URL` knows no `ValidationError`. */
export function convertWith(convert: Convert, value: unknown, context: Context): unknown {
  let result: unknown;
  try {
    result = convert(value);
  } catch (error) {
    if (error instanceof ValidationError) return absorbFrom(error, value, context);
    const reason = error instanceof Error ? error.message : quote(error);
    const text = (quotes: boolean): string =>
      quotes ? `could not be converted: ${reason}` : WITHHELD;
    return context.fail('custom', text, {}, ErrorCode.conversionFailed);
  }
  return synchronous(result, 'A conversion');
}

/** `field.codec`: a type of the user's, which is validated, copied and compared in its encoded form. */
export class CustomCodec extends Wrapper implements Unwrapping {
  readonly transforms = true;

  constructor(
    readonly inner: Codec,
    private readonly decode: Convert,
    private readonly encode: Convert,
  ) {
    super();
  }

  override get choices(): undefined {
    return undefined;
  }

  private decoded(value: unknown, context: Context, decode = this.decode): unknown {
    if (value === FAILED) return value;
    if (isObject(value)) expose(context, value);
    const held = convertWith(decode, value, context);
    return held === undefined
      ? context.refuse('custom', 'a value that converts', value, {}, ErrorCode.conversionFailed)
      : held;
  }

  /** A held value as `inner` holds it, or `FAILED`. */
  private encoded(value: unknown, context: Context, depth: number): unknown {
    if (value === undefined) return context.required();
    const raw = convertWith(this.encode, value, context);
    if (raw === undefined) return context.mismatch('a value that its codec encodes', value);
    if (raw === FAILED) return raw;
    const { inner } = this;
    // `encode` may give a plainer form, as a setter takes it.
    return transforms(inner)
      ? inner.validate(raw, context, depth)
      : context.using('source', PROGRAM, () => inner.read(raw, context, depth));
  }

  override read(input: unknown, context: Context, depth: number): unknown {
    const value = context.source.byName
      ? this.encoded(input, context, depth)
      : super.read(input, context, depth);
    return this.decoded(value, context);
  }

  override validate(value: unknown, context: Context, depth: number): unknown {
    const raw = this.encoded(value, context, depth);
    if (raw === FAILED || context.strictness !== 'type') return raw === FAILED ? raw : value;
    // An `encode` such as `String` takes anything, so only `decode` shows what the held type is.
    const held = convertWith(this.decode, this.inner.copy(raw, depth), context);
    const isOwn =
      held !== FAILED &&
      (Object(held) as object).constructor === (Object(value) as object).constructor;
    return isOwn ? value : context.mismatch('a value of its codec', value);
  }

  unwrap(value: unknown): Held | undefined {
    const raw = this.encoded(value, createContext(), 0);
    return raw === FAILED ? undefined : { codec: this.inner, value: raw };
  }

  override write(value: unknown, context: Context, depth: number): unknown {
    const raw = context.finish(this.encoded(value, context, depth), { name: '', codec: this });
    return this.inner.write(raw, context, depth);
  }

  override patch(current: unknown, change: Data, context: Context, depth: number): unknown {
    const base =
      current == null || isParsed(current) ? current : this.encoded(current, context, depth);
    return base === FAILED
      ? base
      : this.decoded(super.patch(base, change, context, depth), context);
  }

  override copy(value: unknown, depth: number): unknown {
    const raw = isObject(value) ? this.encoded(value, createContext(), depth) : FAILED;
    return raw === FAILED ? value : this.decode(this.inner.copy(raw, depth));
  }

  override equals(left: unknown, right: unknown, depth: number): boolean {
    const [one, other] = [left, right].map((value) => this.encoded(value, createContext(), depth));
    return one === FAILED || other === FAILED
      ? sameData(left, right, depth)
      : this.inner.equals(one, other, depth);
  }

  override mayRead(input: unknown, context: Context): boolean {
    return context.source.byName === true || super.mayRead(input, context);
  }

  plan(source: Source | undefined): Plan | undefined {
    // A held value must be encoded before `inner` can look at it.
    if (!source || source.byName) return undefined;
    const resume: Step<StandIn> = (value, context, _, decode) =>
      this.decoded(value, context, decode);
    return { form: 'decoded', inner: this.inner, call: this.decode, resume };
  }
}
