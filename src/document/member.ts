import { formatIssue } from '../errors/issue.js';
import type { Codec } from '../fields/codec.js';
import { Context, FAILED } from '../fields/context.js';
import { deepClone } from '../fields/deep.js';
import type { Declaration } from '../fields/field-class.js';
import { isObject } from '../fields/objects.js';
import type { Bits } from './defaults-in-use.js';

/** One field of one document class. */
export class Member {
  readonly key: string;
  readonly codec: Codec;
  readonly isRequired: boolean;
  private readonly fallback: unknown;
  private shared: { readonly value: unknown } | undefined = undefined;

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

  /** The default, if it is a primitive that every document can share. */
  sharedDefault(): unknown {
    if (!this.shared) {
      const value = typeof this.fallback === 'function' ? undefined : this.makeDraftDefault();
      this.shared = { value: isObject(value) ? undefined : value };
    }
    return this.shared.value;
  }

  /** The default of a draft, which may be a draft itself. */
  draftDefault(): unknown {
    const shared = this.sharedDefault();
    return shared === undefined ? this.makeDraftDefault() : shared;
  }

  /** The default of a document that must be valid. */
  readDefault(context: Context, depth: number): unknown {
    const shared = this.sharedDefault();
    if (shared !== undefined) return shared;
    return context.within('create', () => this.codec.read(this.freshFallback(), context, depth));
  }

  /** The default as declared, not yet validated, and shared with no other document. */
  freshFallback(): unknown {
    const { fallback } = this;
    return typeof fallback === 'function' ? (fallback as () => unknown)() : deepClone(fallback, 0);
  }

  private makeDraftDefault(): unknown {
    const context = new Context('set');
    const value = this.codec.read(this.freshFallback(), context, 1);
    if (value !== FAILED) return value;
    const reason = formatIssue(context.issues()[0]!);
    throw new TypeError(`${this.className}.${this.name}: give a default that fits: ${reason}`);
  }
}
