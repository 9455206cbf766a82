import { createContext, PROGRAM, SETTER, STORED_FORM } from '../engine/context.js';
import { FAILED } from '../engine/fault-log.js';
import { tryWrite } from '../engine/held.js';
import { isValueObject } from '../engine/is-equal-to.js';
import { isDate, isObject } from '../engine/objects.js';
import type { Plan } from '../engine/plan.js';
import type { Codec, Context, Held, JsonSchema, SchemaWriter, Source } from '../engine/protocol.js';
import { reachable } from '../engine/reachable.js';
import { markHeld } from '../engine/sharing.js';
import { synchronous } from '../engine/synchronous.js';
import { holdsCollection, holdsSecret, isUnseen } from '../engine/traits.js';
import { Wrapper } from '../engine/wrapper.js';
import { demand } from '../errors/declaration.js';
import { formatIssue } from '../errors/issue.js';
import type { Declaration } from './declaration.js';
import { MadeDefaults } from './made-defaults.js';

const callFactory = (factory: () => unknown): unknown => synchronous(factory(), 'A default');

const EMPTY: readonly never[] = [];

const isChangeable = (value: unknown): value is object => isObject(value) && !isDate(value);

/** `.optional()` and `.default()`: what a field does without a value. */
export class PresenceCodec extends Wrapper {
  readonly inner: Codec;
  readonly isRequired: boolean;
  readonly hasDefault: boolean;
  /** What makes its default, if that is no constant. */
  readonly factory: (() => unknown) | undefined;
  private readonly fallback: unknown;
  private constant: unknown = undefined;
  private made: MadeDefaults | undefined = undefined;

  constructor(
    /** Names the field in a `TypeError`. */
    readonly place: string,
    declaration: Declaration,
  ) {
    super();
    this.inner = declaration.codec;
    this.isRequired = declaration.presence === 'required';
    this.hasDefault = declaration.presence === 'default';
    this.fallback = declaration.fallback;
    this.factory =
      typeof this.fallback === 'function' ? (this.fallback as () => unknown) : undefined;
  }

  /** Gives `undefined` where the field may be left without a value. */
  override read(input: unknown, context: Context, depth: number): unknown {
    let { inner } = this;
    if (inner.preprocess) {
      input = inner.preprocess(input, context);
      if (input === FAILED) return input;
      inner = inner.inner!;
    }
    const isAbsent =
      this.mayBeAbsent(context) &&
      (input === undefined || context.source.isEmpty?.(inner, input, context));
    return isAbsent ? undefined : context.read(inner, input, depth);
  }

  override validate(value: unknown, context: Context, depth: number): unknown {
    const isAbsent =
      value === undefined && (this.mayBeAbsent(context) || context.strictness === 'draft');
    return isAbsent ? value : this.inner.validate(value, context, depth);
  }

  mayBeAbsent({ mayLackSecrets, strictness }: Context): boolean {
    return !this.isRequired || (mayLackSecrets && strictness === 'full' && isUnseen(this));
  }

  override describe(writer: SchemaWriter): JsonSchema {
    const { inner } = this;
    const schema = inner.describe(writer);
    const constant = schema.$ref || holdsSecret(inner) ? undefined : this.constantDefault;
    if (constant === undefined) return schema;
    // The default of a transform is an input, and is shown as one.
    const { codec, value } =
      constant === null ? { codec: inner, value: constant } : this.defaultAsInput();
    return { ...schema, default: codec.write(value, createContext(), 1) };
  }

  /** The default as it is before any `.transform()`, with the codec that holds it so. */
  defaultAsInput(): Held {
    let codec = this.inner;
    while (codec.core.input) codec = codec.core.input;
    if (codec === this.inner || !this.hasDefault) return { codec, value: this.draftDefault() };
    const input = this.factory ? callFactory(this.factory) : this.fallback;
    return { codec, value: input === null ? null : codec.read(input, createContext(), 1) };
  }

  plan(): Plan {
    return { form: 'same', inner: this.inner };
  }

  /** The default as it is held, checked once. `undefined` if there is none, or only a factory. */
  get constantDefault(): unknown {
    const { fallback } = this;
    if (fallback === undefined || this.factory || this.constant !== undefined) {
      return this.constant;
    }
    const value = this.readOrBlame(fallback, PROGRAM);
    const copy = this.inner.copy(value, 0);
    const original = reachable(value);
    const shared = [...reachable(copy)].find(
      (object) => original.has(object) && !isValueObject(object) && !Object.isFrozen(object),
    );
    demand(
      !shared,
      `${this.place}: default`,
      'a factory for an object that cannot be copied',
      shared,
    );
    return (this.constant = copy);
  }

  /** Whether making the default may be costly or observed, so that it is made only where needed. */
  get hasCostlyDefault(): boolean {
    const value = this.constantDefault;
    return value === undefined
      ? this.fallback !== undefined
      : isObject(value) && !(Array.isArray(value) && value.length === 0);
  }

  /** The default of a draft. What a factory gives may be a draft itself. */
  draftDefault(): unknown {
    const { factory, constantDefault: constant } = this;
    if (!factory && !isObject(constant)) return constant;
    const value = factory
      ? this.noteMade(this.readOrBlame(callFactory(factory), SETTER))
      : this.inner.copy(constant, 0);
    if (holdsCollection(this) !== false) markHeld(value);
    return value;
  }

  /** Remembers what the factory has made, and gives it. */
  noteMade(value: unknown): unknown {
    if (isChangeable(value)) (this.made ??= new MadeDefaults()).add(this.jsonOf(value));
    return value;
  }

  /** Whether a default has been changed in place. That may be unknown for a part that its factory makes differently each time. */
  differsFromDefault(value: unknown): boolean {
    if (!isChangeable(value)) return false;
    if (!this.factory) return !this.equals(value, this.constantDefault, 1);
    return this.made?.has(this.jsonOf(value)) === false;
  }

  private jsonOf(value: object): unknown {
    // The usual default takes no writing.
    if (Array.isArray(value) && value.length === 0) return EMPTY;
    return tryWrite({ codec: this, value }, STORED_FORM);
  }

  /** The default of a document that must be valid, or `FAILED`. */
  readDefault(context: Context, depth: number, factory = this.factory): unknown {
    if (!factory) return this.draftDefault();
    try {
      const input = callFactory(factory);
      const read = (): unknown => this.inner.read(input, context, depth);
      return this.noteMade(context.using('source', PROGRAM, read));
    } catch (error) {
      return context.absorb(error);
    }
  }

  private readOrBlame(input: unknown, source: Source): unknown {
    const context = createContext(source);
    const value = this.inner.read(input, context, 1);
    if (value !== FAILED) return value;
    const reason = formatIssue(context.issues(this)[0]!);
    throw new TypeError(`${this.place}: give a default that fits: ${reason}`);
  }
}

/** A field that is parsed on its own, and so puts in its default itself. */
export class StandaloneCodec extends PresenceCodec {
  override read(input: unknown, context: Context, depth: number): unknown {
    const value = super.read(input, context, depth);
    return value === undefined ? this.readDefault(context, depth) : value;
  }
}
