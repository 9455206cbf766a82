// What only some kinds of codec have, and how to ask any codec for it.
import type { Codec, Context, FieldCodec, Held } from './protocol.js';

/** The codec of a document class. */
export interface DocumentKind extends Codec {
  readonly members: readonly FieldCodec[];
  readonly byKey: ReadonlyMap<unknown, FieldCodec>;
  /** Whether it has asynchronous rules of its own. */
  readonly awaits: boolean;
  /** For a class that `patchOf` has made: the fields of the class that it was made from. */
  readonly patched: Pick<DocumentKind, 'byKey'> | undefined;
  /** Whether `pick` or `omit` has left out a field. */
  readonly omits: boolean;
  /** What its `upgrade` makes of an input, or `FAILED`. */
  readonly upgrade: Codec['read'] | undefined;
  /** The first field that a glance shows to be wrong: a required key is absent, or a tag differs. */
  misfit(input: unknown, context: Context): FieldCodec | undefined;
}

/** The codec of a document or an item class. */
export interface DeclaredKeys extends Codec {
  /** Whether it has a field with this wire key, or a column. */
  declares(key: string): boolean;
}

/** A union, or a `field.codec`. */
export interface Unwrapping extends Codec {
  /** A held value as the codec inside holds it: the union's option, or the spec of the `field.codec`. */
  unwrap(value: unknown, context: Context): Held | undefined;
}

/** A list whose elements may have an identity: by their positions in a tuple, or by the field that `by` names. */
export interface ListKind extends Codec {
  readonly hasPositions?: boolean;
  readonly idFieldOf?: ((element: unknown) => FieldCodec | undefined) | undefined;
  /** That field's JSON as text. */
  readonly idOf?: ((element: unknown) => string | undefined) | undefined;
}

/** `.transform()`, or another library's schema. */
export interface OneWayKind extends Codec {
  /** Whether another codec, which holds this value, has made it by the same conversion as this one's. */
  isSameConversion(other: Codec, value: unknown): boolean;
}

/** The modifier `.secret()`. */
export interface SecretKind extends Codec {
  /** Whether the property that holds it is not enumerable. */
  readonly isHidden: boolean;
}

export interface TaggedKind extends Codec {
  /** The field that tells its options apart. */
  readonly discriminator: string;
}

/** A modifier without rules about the value, which therefore fits a patch to that value too. */
export interface Rewrapping extends Codec {
  rewrap(inner: Codec): Codec;
}

export const asDocument = (codec: Codec): DocumentKind | undefined =>
  codec.kind === 'document' ? (codec as DocumentKind) : undefined;

export const asList = (codec: Codec): ListKind | undefined =>
  codec.kind === 'list' ? codec : undefined;

export const hasDeclaredKeys = (codec: Codec): codec is DeclaredKeys =>
  codec.kind === 'document' || codec.kind === 'item';

export const discriminatorOf = (codec: Codec): string | undefined =>
  (codec as Partial<TaggedKind>).discriminator;

/** The options of a union, through any unions inside it and without modifiers. Any other type is its own only option. */
export const optionsOf = ({ core }: Codec): Codec[] =>
  core.kind === 'union' ? core.parts().flatMap(optionsOf) : [core];
