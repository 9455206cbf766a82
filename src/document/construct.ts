// Making an instance. Its class is always constructed with `new`, and the values go in afterwards,
// so that no field initialiser undoes the data.
import {
  DEFAULTS,
  EXTRAS,
  holdsDefault,
  marksOf,
  type Bits,
  type Instance,
} from '../engine/document-state.js';
import { addNotes } from '../engine/input-notes.js';
import { codecOf } from '../engine/model-codec.js';
import { defineData, defineHidden, hideKeys, isObject, type Data } from '../engine/objects.js';
import { claimConstruction, constructWith, underWay } from '../engine/reentry.js';
import { markHeld } from '../engine/sharing.js';
import type { Layout } from './layout.js';
import { installDefaultAccessor } from './lazy-defaults.js';
import type { Member } from './member.js';

/** What a document is filled with. */
export interface Content {
  /** One for each member. */
  readonly values: readonly unknown[];
  /** The bits of the fields that hold their default. */
  readonly defaults: Bits | undefined;
  readonly extras: unknown;
  /** Whether the values come from another document. Then nothing that the constructor sets remains. */
  readonly isCopy?: boolean;
}

const deferring = new WeakMap<Layout, boolean>();

/** Whether a class makes its defaults on demand, as one of them is costly or comes from a factory. */
export function defersDefaults(layout: Layout): boolean {
  if (layout.allDefaults === undefined) return false;
  let defers = deferring.get(layout);
  if (defers === undefined) {
    deferring.set(layout, (defers = layout.members.some((member) => member.hasCostlyDefault)));
    for (const { name, bit } of defers ? layout.members : []) {
      const { prototype } = layout.owner;
      if (bit === undefined) defineHidden(prototype, name, undefined);
      else installDefaultAccessor(prototype, name, (document) => initialValue(document, name));
    }
  }
  return defers;
}

/** Whether a member holds a default that was made for just this document. */
const isFresh = ({ defaults, isCopy }: Content, { bit }: Member): boolean =>
  !isCopy && bit !== undefined && Boolean(defaults! & bit);

/** The construction of a class that defers its defaults. */
export interface Construction extends Content {
  /** The instance, once the base constructor has run. */
  document?: Instance;
  /** Whether a constructor has read a default. */
  hasRead?: boolean;
}

/** What a constructor sees of a field. It may change what it reads, so it never sees a given object. */
function initialValue(document: Instance, name: string): unknown {
  const { members, byName } = codecOf<Layout>(document);
  const member = byName.get(name)!;
  const construction = underWay.initialValues as Construction | undefined;
  if (construction?.document !== document || !member.hasCostlyDefault) return member.draftDefault();
  construction.hasRead = true;
  const value = construction.values[members.indexOf(member)];
  const isSafe = isObject(value) ? isFresh(construction, member) : value !== undefined;
  return isSafe ? value : member.draftDefault();
}

/** The work of `Document`'s constructor. */
export function initialise(layout: Layout, document: Instance): void {
  const { members, allDefaults } = layout;
  if (allDefaults !== undefined) document[DEFAULTS] = marksOf(allDefaults);
  if (layout.keepsExtras) document[EXTRAS] = {};
  if (defersDefaults(layout) && claimConstruction(layout.owner)) {
    (underWay.initialValues as Construction).document = document;
    for (const { name, bit } of members) {
      if (bit !== undefined) break;
      document[name] = undefined;
    }
    return;
  }
  for (const member of members) {
    document[member.name] = member.bit === undefined ? undefined : member.draftDefault();
  }
  hideKeys(document, layout.hiddenKeys);
}

/** A new instance with this content. `touched` gets the fields that keep something of the constructor's. */
export function construct(layout: Layout, content: Content, touched?: Member[]): Instance {
  const { owner } = layout;
  if (!defersDefaults(layout)) return fill(layout, new owner(), content, touched);
  const construction: Construction = { ...content };
  const document = constructWith(owner, construction, () => new owner());
  return fillDeferred(layout, document, construction, touched);
}

/** The second half of `construct`, for an instance that generated code has made. */
export const fillIn = (
  layout: Layout,
  document: Instance,
  construction: Construction,
  touched?: Member[],
): Instance =>
  (defersDefaults(layout) ? fillDeferred : fill)(layout, document, construction, touched);

/** As `fill`, for an instance whose fields are no properties yet. */
function fillDeferred(
  layout: Layout,
  document: Instance,
  construction: Construction,
  touched?: Member[],
): Instance {
  // A constructor that seals its instance needs them all from the start.
  if (!Object.isExtensible(document)) {
    return fill(layout, new layout.owner(), construction, touched);
  }
  for (const member of layout.members) {
    const { name } = member;
    if (!Object.hasOwn(document, name)) defineData(document, name, undefined);
    else if (construction.hasRead && member.hasCostlyDefault && isFresh(construction, member)) {
      touched?.push(member);
    }
  }
  return fill(layout, document, construction, touched);
}

const isEmptyArray = (value: unknown): boolean => Array.isArray(value) && value.length === 0;

/** Whether a constructor has given a field another value than the one that it would get. */
function isPreset(document: Instance, { name, bit }: Member, value: unknown): boolean {
  const own = document[name];
  if (own === undefined) return false;
  return (
    !holdsDefault(document, bit) || !(own === value || (isEmptyArray(own) && isEmptyArray(value)))
  );
}

/** Stores the content. A field that the input leaves out keeps what the constructor gave it, unless this is a copy. */
export function fill(
  layout: Layout,
  document: Instance,
  content: Content,
  touched?: Member[],
): Instance {
  const { members } = layout;
  const { values, extras, isCopy } = content;
  let { defaults } = content;
  let presets: Data | undefined;
  for (let index = 0; index < members.length; index++) {
    const member = members[index]!;
    const value = values[index];
    const isLeftOut = !isCopy && (value === undefined || isFresh(content, member));
    if (isLeftOut && isPreset(document, member, value)) {
      touched?.push(member);
      presets = { ...presets, [member.name]: document[member.name] };
      if (member.bit !== undefined && !holdsDefault(document, member.bit)) defaults! &= ~member.bit;
    } else if (isCopy || value !== undefined) document[member.name] = value;
  }
  hideKeys(document, layout.hiddenKeys);
  for (const name of layout.collectionKeys) markHeld(document[name]);
  if (defaults !== undefined) document[DEFAULTS] = marksOf(defaults);
  if (layout.keepsExtras) document[EXTRAS] = extras ?? {};
  return addNotes(document, presets && { presets });
}
