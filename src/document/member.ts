import { defineData, getData, type Data } from '../engine/objects.js';
import type { Glance } from '../engine/glance.js';
import type { Context, FieldCodec } from '../engine/protocol.js';
import type { Declaration } from '../fields/declaration.js';
import { PresenceCodec } from '../fields/presence.js';
import { holdsDefault, type Bits, type Instance } from './defaults-in-use.js';

/** One field of one document class. */
export class Member extends PresenceCodec implements FieldCodec {
  readonly key: string;
  readonly isImmutable: boolean;
  readonly glance: Glance | undefined;
  /** Whether a constructor of the class reads the field. The first one to run shows it. */
  isReadEarly = false;

  constructor(
    className: string,
    readonly name: string,
    declaration: Declaration,
    /** Only a field with a default has one. */
    readonly bit: Bits | undefined,
  ) {
    super(`${className}.${name}`, declaration);
    this.key = declaration.key ?? name;
    this.glance = declaration.codec.glance;
    this.isImmutable = declaration.isImmutable === true;
  }

  labelIn(input: object | undefined, { source }: Context): string {
    if (source.byName) return this.name;
    const { key } = this;
    return source.aliasOf && input && getData(input, key) === undefined ? source.aliasOf(key) : key;
  }

  isSetIn(document: Instance): boolean {
    return document[this.name] !== undefined && !holdsDefault(document, this.bit);
  }

  /** Whether the field may go from the value that it is set to, if any, to another. If not, it logs that. */
  allows(old: unknown, value: unknown, context: Context): boolean {
    if (!this.isImmutable || old === undefined) return true;
    if (value !== undefined && this.equals(old, value, 1)) return true;
    context.fail('immutable', 'cannot be changed');
    return false;
  }

  /**
   * The value of a document that is about to be filled in, for its constructor to see. A costly
   * default is made only if that reads it. `harmless` is the final value, if it cannot be spoilt.
   */
  startValue(harmless: unknown): unknown {
    if (!this.hasCostlyDefault) return this.draftDefault();
    return !this.isReadEarly ? undefined : harmless === undefined ? this.draftDefault() : harmless;
  }

  /** Puts an accessor in the field's place, which notes a read and gives way to any value. */
  watch(document: Data, harmless: unknown): void {
    const { name } = this;
    const set = (value: unknown): void => defineData(document, name, value);
    const get = (): unknown => {
      this.isReadEarly = true;
      set(this.startValue(harmless));
      return document[name];
    };
    Object.defineProperty(document, name, { get, set, enumerable: true, configurable: true });
  }
}
