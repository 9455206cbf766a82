import { createContext, PARSED_JSON } from '../../engine/context.js';
import { FAILED } from '../../engine/fault-log.js';
import { codecOf, isModelClass, type Class } from '../../engine/model-codec.js';
import { isObject, mapValues, type Data } from '../../engine/objects.js';
import type { Codec } from '../../engine/protocol.js';
import { holdsForeign, holdsSecret, isSecret } from '../../engine/traits.js';
import { declaredNameOf, NAME } from '../../errors/class-name.js';
import { demand } from '../../errors/declaration.js';
import { createField } from '../../fields/field-class.js';
import { DeferredCodec } from '../../fields/lazy.js';
import { isMarkedNullable } from '../../fields/nullable.js';
import { PreprocessedCodec } from '../../fields/preprocessed.js';
import { findTag } from '../../patch/merge-patch.js';
import {
  declarers,
  OMITTED,
  PATCHED,
  RULES,
  type ClassRule,
  type DocumentType,
} from '../declaration.js';
import { declare } from '../derive.js';
import type { Document, DocumentClass } from '../document.js';
import type { Layout } from '../layout.js';
import type { Member } from '../member.js';
import { isMerged, patchCodecOf, RemovableCodec } from './patch-codec.js';
import type { PatchFields } from './patch-types.js';

const nested = new WeakMap<Layout, Map<string | undefined, Codec>>();

/** The patch class of a sub-document. There is one for each class, which is what ends a recursion. */
function nestedPatch(layout: Layout, tag?: string): Codec {
  const byTag = nested.get(layout) ?? new Map<string | undefined, Codec>();
  if (!byTag.has(tag)) {
    const name = declaredNameOf(layout.owner);
    const type = declarePatch(layout, tag, name && `${name}${tag ? 'Option' : 'Merge'}Patch`);
    nested.set(layout, byTag.set(tag, new DeferredCodec(() => codecOf(type))));
  }
  return byTag.get(tag)!;
}

function declarePatch(layout: Layout, tag?: string, name?: string): DocumentType {
  const { owner, members } = layout;
  const discriminator = tag === undefined ? undefined : findTag(members, tag);
  const fields = members.map((member) => {
    const { key, column, inner, isImmutable } = member;
    if (member === discriminator) {
      return [
        member.name,
        createField({ codec: inner, presence: 'required', key, column, isImmutable }),
      ];
    }
    // The classes that a field names may not exist yet.
    const deferred = new DeferredCodec(() => {
      const patch = patchCodecOf(inner.preprocess ? inner.inner! : inner, nestedPatch);
      const mayBeAbsent = !member.isRequired || holdsForeign(inner) !== false;
      return mayBeAbsent && !isMarkedNullable(patch) ? new RemovableCodec(patch) : patch;
    });
    const codec = inner instanceof PreprocessedCodec ? inner.aroundPatch(deferred) : deferred;
    return [member.name, createField({ codec, presence: 'optional', key, column, isImmutable })];
  });
  const statics = {
    fields: Object.fromEntries(fields) as Data,
    unknownKeys: owner.unknownKeys,
    [RULES]: layout.rules.filter(({ isAsync }) => isAsync).map((rule) => forPatch(rule, layout)),
    [OMITTED]: owner[OMITTED],
    [PATCHED]: [owner],
    [NAME]: name,
  };
  return declare(declarers(owner)[0]!, statics, `${layout.name}Patch`);
}

/** A field's value after the patch, if the patch alone tells it. */
function finalValue(member: Member, value: unknown): unknown {
  if (value === null) return isMarkedNullable(member) ? value : undefined;
  // A list gets back the secrets that it leaves out.
  if (!isMerged(member.core)) {
    return isObject(value) && holdsSecret(member) && !isSecret(member) ? undefined : value;
  }
  if (isObject(value)) return undefined;
  // The patch holds the input of another library's schema, and not what that makes of it.
  const held = member.read(value, createContext(PARSED_JSON), 1);
  return held === FAILED ? undefined : held;
}

/** In a patch class, a rule runs only on final values. `applyPatchAsync` sees to the rest. */
function forPatch(rule: ClassRule, layout: Layout): ClassRule {
  const prepare = (given: Data): Data | undefined => {
    const values = mapValues(given, (value, name) => finalValue(layout.byName.get(name)!, value));
    return Object.values(values).includes(undefined) ? undefined : values;
  };
  return { ...rule, evenIfAbsent: false, prepare };
}

/**
 * The class of the merge patches of a document class: it types, limits and describes a PATCH body.
 * Every field is optional, and `null` removes one that may be absent. `applyPatch` takes an instance,
 * and holds the result to this class too.
 * @example class OrderPatch extends patchOf(Order.omit('id')) {}
 */
export function patchOf<C extends Class<Document> & { readonly fields: object }>(
  type: C,
): DocumentClass<typeof Document, PatchFields<C['fields']>> {
  const layout = isModelClass(type) ? codecOf<Layout>(type) : undefined;
  demand(layout?.members, 'patchOf', 'a document class', type);
  return declarePatch(layout) as never;
}
