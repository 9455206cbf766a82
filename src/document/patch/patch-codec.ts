// The codec of a type's merge patches.
import {
  asDocument,
  discriminatorOf,
  optionsOf,
  type Rewrapping,
} from '../../engine/codec-kinds.js';
import { FAILED } from '../../engine/fault-log.js';
import type { ModelCodec } from '../../engine/model-codec.js';
import { isPlainObject } from '../../engine/objects.js';
import type { Codec, Context, JsonSchema, SchemaWriter } from '../../engine/protocol.js';
import {
  holdsHidden,
  holdsSecret,
  holdsUnseen,
  isHidden,
  isSecret,
  mayHoldDocument,
} from '../../engine/traits.js';
import { LazyCodec } from '../../fields/lazy.js';
import { NullableCodec } from '../../fields/nullable.js';
import { PreprocessedCodec } from '../../fields/preprocessed.js';
import { RecordCodec } from '../../fields/record.js';
import { ReportedCodec } from '../../fields/reported.js';
import { TaggedUnionCodec } from '../../fields/tagged-union.js';
import { AnyCodec } from '../../fields/unknown.js';
import type { Layout } from '../layout.js';
import { lenient } from '../lenient.js';

/** A patch to an item or another library's schema. Any object passes, and is checked when it is applied. */
export class OpaquePatchCodec extends AnyCodec {
  override readonly kind = 'other';

  constructor(readonly whole: Codec) {
    super();
  }

  override read(input: unknown, context: Context, depth: number): unknown {
    if (isPlainObject(input)) return super.read(input, context, depth);
    // The value is read again when the patch is applied, and must not be converted twice.
    return context.read(asWhole(this.whole), input, depth) === FAILED
      ? FAILED
      : super.read(input, context, depth);
  }

  override describe(writer: SchemaWriter): JsonSchema {
    const object = { type: 'object', additionalProperties: true };
    if (this.whole.kind === 'item') return object;
    const schema = this.whole.describe(writer);
    return schema.type && schema.type !== 'object' ? schema : { anyOf: [object, schema] };
  }
}

/** `null` removes a member. Blank text from a form is no value, unless the member can hold `null`. */
export class RemovableCodec extends NullableCodec {
  override readonly isNullable = false;

  override read(input: unknown, context: Context, depth: number): unknown {
    return input === null ? null : context.read(this.inner, input, depth);
  }
}

/** Gives the codec of the patches to a document. `tag` names the discriminator that they must have. */
type PatchClassOf = (layout: Layout, tag?: string) => Codec;

const known = new WeakMap<Codec, Codec>();

/** The codec of the patches to a type. For a type that a patch replaces whole, that is its own, but for the secrets inside. */
export function patchCodecOf(codec: Codec, classOf: PatchClassOf): Codec {
  if (!known.has(codec)) known.set(codec, derive(codec, classOf));
  return known.get(codec)!;
}

function asWhole(codec: Codec): Codec {
  const hidesMembers = holdsUnseen(codec) !== false && mayHoldDocument(codec) !== false;
  const isMergedByToPatch = codec.core.kind === 'union' && optionsOf(codec).some(isMerged);
  return hidesMembers || isMergedByToPatch ? lenient(codec) : codec;
}

function derive(codec: Codec, classOf: PatchClassOf): Codec {
  const patchOfPart = (part: Codec): Codec => patchCodecOf(part, classOf);
  if (codec instanceof LazyCodec) return new LazyCodec(() => patchOfPart(codec.inner));
  // The patch holds what a transform will get, as it must not run twice.
  if (codec.input) return patchOfPart(codec.input);
  if (codec instanceof PreprocessedCodec) return codec.aroundPatch(patchOfPart(codec.inner));
  if (codec.inner) {
    if (!isMerged(codec.core)) return asWhole(codec);
    // A check or a conversion needs the whole value, so it runs when the patch is applied.
    return (
      (codec as Partial<Rewrapping>).rewrap?.(patchOfPart(codec.inner)) ?? patchOfPart(codec.inner)
    );
  }
  if (!isMerged(codec)) return asWhole(codec);
  if (asDocument(codec)) return classOf(codec as Layout);
  const discriminator = discriminatorOf(codec);
  if (discriminator !== undefined) {
    const options = codec.parts().map((option) => {
      const patch = classOf(option.core as Layout, discriminator);
      return isSecret(option) ? new ReportedCodec(patch, true, [], isHidden(option)) : patch;
    });
    return new TaggedUnionCodec(options, discriminator);
  }
  if (codec.kind === 'record') {
    const element = new RemovableCodec(patchOfPart(codec.parts()[0]!));
    return codec instanceof RecordCodec ? codec.patchedBy(element) : new RecordCodec(element);
  }
  const opaque = new OpaquePatchCodec(codec);
  return holdsSecret(codec) === false
    ? opaque
    : new ReportedCodec(opaque, true, [], holdsHidden(codec));
}

/** Whether an object in a patch is merged into a value of this type. `field.unknown()` is its own patch. */
export const isMerged = (core: Codec): boolean =>
  ['document', 'record', 'item'].includes(core.kind) ||
  discriminatorOf(core) !== undefined ||
  core.kind === 'foreign' ||
  (core as ModelCodec).mayHaveKeys === true;
