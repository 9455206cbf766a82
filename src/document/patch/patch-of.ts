import { codecOf, isModelClass, type Class } from '../../engine/model-codec.js';
import type { Data } from '../../engine/objects.js';
import type { Codec } from '../../engine/protocol.js';
import { holdsForeign } from '../../engine/traits.js';
import { declaredNameOf, NAME } from '../../errors/class-name.js';
import { demand } from '../../errors/declaration.js';
import { createField } from '../../fields/field-class.js';
import { DeferredCodec } from '../../fields/lazy.js';
import { isMarkedNullable } from '../../fields/nullable.js';
import { findTag } from '../../patch/merge-patch.js';
import {
  declarers,
  IS_PATCH,
  OMITTED,
  RULES,
  type ClassRule,
  type DocumentType,
} from '../declaration.js';
import { declare } from '../derive.js';
import type { Document, DocumentClass } from '../document.js';
import type { Layout } from '../layout.js';
import { patchCodecOf, RemovableCodec } from './patch-codec.js';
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
    const { key, inner, isImmutable } = member;
    if (member === discriminator) {
      return [member.name, createField({ codec: inner, presence: 'required', key, isImmutable })];
    }
    // The classes that a field names may not exist yet.
    const codec = new DeferredCodec(() => {
      const patch = patchCodecOf(inner, nestedPatch);
      const mayBeAbsent = !member.isRequired || holdsForeign(inner) !== false;
      return mayBeAbsent && !isMarkedNullable(patch) ? new RemovableCodec(patch) : patch;
    });
    return [member.name, createField({ codec, presence: 'optional', key, isImmutable })];
  });
  const statics = {
    fields: Object.fromEntries(fields) as Data,
    unknownKeys: owner.unknownKeys,
    [RULES]: layout.rules.filter(({ isAsync }) => isAsync).map((rule) => forPatch(rule, layout)),
    [OMITTED]: owner[OMITTED],
    [IS_PATCH]: true,
    [NAME]: name,
  };
  return declare(declarers(owner)[0]!, statics, `${layout.name}Patch`);
}

/** A `null` that removes a field is no value for its rule. */
function forPatch(rule: ClassRule, layout: Layout): ClassRule {
  const isRemoved = (values: Data, name: string): boolean =>
    values[name] === null && !isMarkedNullable(layout.byName.get(name));
  const test: ClassRule['test'] = (values, context) =>
    rule.names.some((name) => isRemoved(values as Data, name)) || rule.test(values, context);
  return { ...rule, test };
}

/**
 * The class of the merge patches of a document class: it types, limits and describes a PATCH body.
 * Every field is optional, and `null` removes one that may be absent. `applyPatch` takes an instance.
 * @example class OrderPatch extends patchOf(Order.omit('id')) {}
 */
export function patchOf<C extends Class<Document> & { readonly fields: object }>(
  type: C,
): DocumentClass<typeof Document, PatchFields<C['fields']>> {
  const layout = isModelClass(type) ? codecOf<Layout>(type) : undefined;
  demand(layout?.members, 'patchOf', 'a document class', type);
  return declarePatch(layout) as never;
}
