import { ClassCodec } from '../engine/base-codec.js';
import type { DocumentKind } from '../engine/codec-kinds.js';
import type { Bits } from '../engine/document-state.js';
import type { Key } from '../engine/fault.js';
import { codecOf } from '../engine/model-codec.js';
import type { Data } from '../engine/objects.js';
import type { Codec, Context } from '../engine/protocol.js';
import { holdsCollection, isHidden } from '../engine/traits.js';
import { ANY } from '../fields/unknown.js';
import {
  declareMembers,
  declarers,
  OMITTED,
  PATCHED,
  RULES,
  type ClassRule,
  type DocumentType,
} from './declaration.js';
import { Member } from './member.js';
import { upgraderOf } from './upgrade.js';

/** What a document class declares. */
export abstract class Layout extends ClassCodec implements DocumentKind {
  readonly kind = 'document';
  readonly members: readonly Member[];
  readonly byName: ReadonlyMap<unknown, Member>;
  readonly byKey: ReadonlyMap<unknown, Member>;
  readonly rules: readonly ClassRule[];
  readonly awaits: boolean;
  readonly keepsExtras: boolean;
  /** `Document.prototype`, to tell whether a method is overridden. */
  readonly base: Data;
  /** The bits of all fields that have a default. `undefined` if none has. */
  readonly allDefaults: Bits | undefined;
  readonly upgrade: DocumentKind['upgrade'];
  readonly omits: boolean;
  standard: unknown = undefined;
  private withCollections: readonly string[] | undefined = undefined;
  private baseFields: DocumentKind['patched'] = undefined;
  private hidden: readonly string[] | undefined = undefined;

  constructor(readonly owner: DocumentType) {
    super();
    const members = (this.members = declareMembers(owner));
    this.byName = new Map(members.map((member) => [member.name, member]));
    this.byKey = new Map(members.map((member) => [member.key, member]));
    this.rules = owner[RULES] ?? [];
    this.awaits = this.rules.some(({ isAsync }) => isAsync);
    this.keepsExtras = owner.unknownKeys === 'keep';
    this.base = declarers(owner)[0]!.prototype;
    this.upgrade = upgraderOf(owner, this);
    this.omits = Boolean(owner[OMITTED]?.length);
    const bits = members.flatMap(({ bit }) => bit ?? []);
    this.allDefaults = bits.length > 0 ? bits.reduce((all, bit) => all | bit) : undefined;
  }

  /** For a patch class: the classes that it was made from. */
  get bases(): Layout[] {
    return (this.owner[PATCHED] ?? []).map((base) => codecOf<Layout>(base));
  }

  get patched(): DocumentKind['patched'] {
    if (!this.owner[PATCHED]?.length) return undefined;
    return (this.baseFields ??= { byKey: new Map(this.bases.flatMap(({ byKey }) => [...byKey])) });
  }

  get hiddenKeys(): readonly string[] {
    return (this.hidden ??= this.members.flatMap((member) =>
      isHidden(member) ? member.name : [],
    ));
  }

  /** The names of the fields that may have a collection in them. */
  get collectionKeys(): readonly string[] {
    return (this.withCollections ??= this.members.flatMap((member) =>
      holdsCollection(member) === false ? [] : member.name,
    ));
  }

  override parts(): readonly Codec[] {
    return this.members;
  }

  abstract misfit(input: unknown, context: Context): Member | undefined;

  declares(key: string): boolean {
    return this.byKey.has(key);
  }

  codecAt(key: Key, { source }: Context): Codec | undefined {
    const { keysOf, byName, unknownKeys } = source;
    const member = keysOf
      ? this.members.find((each) => keysOf(each).includes(key as string))
      : (byName ? this.byName : this.byKey).get(key);
    // A kept key must not take the place of a field's own in the JSON.
    return member ?? (this.keepsExtras && !unknownKeys && !this.byKey.has(key) ? ANY : undefined);
  }
}
