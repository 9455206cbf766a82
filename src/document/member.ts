import { demand } from '../errors/declaration.js';
import { formatIssue } from '../errors/issue.js';
import type { Codec } from '../fields/codec.js';
import { Context, FAILED, type Mode } from '../fields/context.js';
import { deepClone } from '../fields/deep.js';
import type { Declaration } from '../fields/field-class.js';
import { isValueObject } from '../fields/identity.js';
import { isObject } from '../fields/objects.js';
import type { Bits } from './defaults-in-use.js';

type Factory = () => unknown;

/** One field of one document class. */
export class Member {
  readonly key: string;
  readonly codec: Codec;
  readonly isRequired: boolean;
  private readonly fallback: unknown;
  private constant: unknown = undefined;

  constructor(
    readonly className: string,
    readonly name: string,
    declaration: Declaration,
    /** Only a field with a default has one. */
    readonly bit: Bits | undefined,
  ) {
    this.key = declaration.key ?? name;
    this.codec = declaration.codec;
    this.isRequired = declaration.presence === 'required';
    this.fallback = declaration.fallback;
  }

  /** As `Codec.read`, but gives `undefined` where the field may be left without a value. */
  read(input: unknown, context: Context, depth: number): unknown {
    const isAbsent = this.isRequired
      ? input === undefined && (context.mode === 'partial' || context.mode === 'shape')
      : input === undefined || (context.coerce && this.codec.isEmpty(input));
    return isAbsent ? undefined : this.codec.read(input, context, depth);
  }

  /** The default as it is held, checked once. `undefined` if there is none, or only a factory. */
  get constantDefault(): unknown {
    const { fallback } = this;
    if (fallback === undefined || typeof fallback === 'function' || this.constant !== undefined) {
      return this.constant;
    }
    const value = this.readOrBlame(fallback, 'create');
    const copy = deepClone(value, 0);
    const isShared =
      isObject(value) && copy === value && !isValueObject(value) && !Object.isFrozen(value);
    demand(
      !isShared,
      `${this.className}.${this.name}: default`,
      'a factory for an object that cannot be copied',
      value,
    );
    return (this.constant = copy);
  }

  /** Whether a default may be costly or observed, and so is made only where it is needed. */
  get hasCostlyDefault(): boolean {
    const value = this.constantDefault;
    return value === undefined
      ? this.bit !== undefined
      : isObject(value) && !(Array.isArray(value) && value.length === 0);
  }

  /** The default of a draft. What a factory gives may be a draft itself. */
  draftDefault(): unknown {
    const { fallback } = this;
    return typeof fallback === 'function'
      ? this.readOrBlame((fallback as Factory)(), 'set')
      : deepClone(this.constantDefault, 0);
  }

  /** The default of a document that must be valid. */
  readDefault(context: Context, depth: number): unknown {
    const { fallback } = this;
    if (typeof fallback !== 'function') return this.draftDefault();
    return context.within('create', () => this.codec.read((fallback as Factory)(), context, depth));
  }

  private readOrBlame(input: unknown, mode: Mode): unknown {
    const context = new Context(mode);
    const value = this.codec.read(input, context, 1);
    if (value !== FAILED) return value;
    const reason = formatIssue(context.issues()[0]!);
    throw new TypeError(`${this.className}.${this.name}: give a default that fits: ${reason}`);
  }
}
