import { holdsDefault, type Bits, type Instance } from '../engine/document-state.js';
import { FAILED } from '../engine/fault-log.js';
import { getData } from '../engine/objects.js';
import type { Context, FieldCodec } from '../engine/protocol.js';
import type { QuickCheck } from '../engine/quick-check.js';
import type { Declaration } from '../fields/declaration.js';
import { PresenceCodec } from '../fields/presence.js';
import { reportAs } from '../fields/reported.js';

/** One field of one document class. */
export class Member extends PresenceCodec implements FieldCodec {
  readonly key: string;
  readonly isImmutable: boolean;
  readonly column: string | undefined;
  readonly quickCheck: QuickCheck | undefined;

  constructor(
    className: string,
    readonly name: string,
    declaration: Declaration,
    /** Only a field with a default has one. */
    readonly bit: Bits | undefined,
    readonly classKeys: ReadonlySet<string>,
  ) {
    super(`${className}.${name}`, declaration);
    this.key = declaration.key ?? name;
    this.quickCheck = declaration.codec.quickCheck;
    this.column = declaration.column;
    this.isImmutable = declaration.isImmutable === true;
  }

  labelIn(input: object | undefined, { source }: Context): string {
    if (source.byName) return this.name;
    if (!source.keysOf) return this.key;
    const [key, alias] = source.keysOf(this);
    return alias !== undefined && input && getData(input, key) === undefined ? alias : key;
  }

  isSetIn(document: Instance): boolean {
    return document[this.name] !== undefined && !holdsDefault(document, this.bit);
  }

  /** The new value if the field may go to it from the old one, and otherwise `FAILED`. */
  change(old: unknown, value: unknown, context: Context): unknown {
    if (!this.isImmutable || old === undefined || value === FAILED) return value;
    if (value !== undefined && this.equals(old, value, 1)) return value;
    const mark = context.count;
    context.fail('immutable', 'cannot be changed');
    return reportAs(this, mark, context);
  }
}
