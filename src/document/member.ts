import { defineData, getData, type Data } from '../engine/objects.js';
import type { Context, FieldCodec } from '../engine/protocol.js';
import type { Declaration } from '../fields/declaration.js';
import { PresenceCodec } from '../fields/presence.js';
import { holdsDefault, type Bits, type Instance } from './defaults-in-use.js';

/** One field of one document class. */
export class Member extends PresenceCodec implements FieldCodec {
  readonly key: string;
  readonly isImmutable: boolean;
  /** Whether a constructor of the class reads its costly default. Unknown until one has run. */
  isReadEarly: boolean | undefined = undefined;

  constructor(
    className: string,
    readonly name: string,
    declaration: Declaration,
    /** Only a field with a default has one. */
    readonly bit: Bits | undefined,
  ) {
    super(`${className}.${name}`, declaration);
    this.key = declaration.key ?? name;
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
   * Gives a document that is about to be filled in the costly default that its constructor may
   * read. Most constructors never do, and the first one to run shows whether this one does.
   * `harmless` is the field's final value, if the constructor cannot spoil that.
   */
  prepare(document: Data, harmless: unknown): void {
    const { name } = this;
    const make = (): unknown => (harmless === undefined ? this.draftDefault() : harmless);
    if (this.isReadEarly !== undefined) {
      document[name] = this.isReadEarly ? make() : undefined;
      return;
    }
    const set = (value: unknown): void => defineData(document, name, value);
    const get = (): unknown => {
      this.isReadEarly = true;
      set(make());
      return document[name];
    };
    Object.defineProperty(document, name, { get, set, enumerable: true, configurable: true });
  }
}
