import { accessorName } from '../engine/accessor-name.js';
import { bitAt } from '../engine/document-state.js';
import { isPlainObject, lineage, type Data } from '../engine/objects.js';
import type { Predicate } from '../engine/user-rule.js';
import { NAME, nameOf } from '../errors/class-name.js';
import { demand } from '../errors/declaration.js';
import { oneOf, quote } from '../errors/quote.js';
import { declarationOf } from '../fields/spec.js';
import type { Meta } from '../schema/notes.js';
import { isStandIn } from './lazy-defaults.js';
import { Member } from './member.js';

// Symbols leave every name of a static to subclasses.
export const RULES: unique symbol = Symbol.for('modelwright.rules');
export const UPGRADE: unique symbol = Symbol.for('modelwright.upgrade');
export const PATCHED: unique symbol = Symbol.for('modelwright.patched');
export const META: unique symbol = Symbol.for('modelwright.meta');
export const OMITTED: unique symbol = Symbol.for('modelwright.omitted');

/** What `rule` and `ruleAsync` were given. */
export interface ClassRule {
  readonly names: readonly string[];
  readonly test: Predicate;
  readonly message: string;
  readonly isAsync: boolean;
  readonly evenIfAbsent: boolean;
  /** What the test gets of these values, or `undefined` if it must wait. Default: the values. */
  readonly prepare?: (values: Data) => Data | undefined;
}

/** A document class, as this folder sees it from the inside. */
export interface DocumentType {
  new (): Data;
  readonly name: string;
  readonly prototype: Data;
  readonly fields: Data;
  readonly unknownKeys: unknown;
  readonly [RULES]?: readonly ClassRule[];
  /** Its name in a JSON Schema. Every class that the library makes has one of its own, if only `undefined`. */
  readonly [NAME]?: string | undefined;
  /** The option `meta`, which like its name does not pass to the classes that are made from it. */
  readonly [META]?: Meta | undefined;
  /** Its own `upgrade`, after that of its parent. */
  readonly [UPGRADE]?: ((stored: unknown) => unknown) | undefined;
  /** The class that `patchOf` has made it from. There are several if `with` has joined patch classes. */
  readonly [PATCHED]?: readonly DocumentType[] | undefined;
  /** The names and wire keys of the fields that `pick` or `omit` has left out. */
  readonly [OMITTED]?: readonly string[];
}

/** The classes that declare fields, from `Document` itself down to `type`. */
export const declarers = (type: DocumentType): DocumentType[] =>
  lineage(type).filter((ancestor) => Object.hasOwn(ancestor, 'fields'));

export function demandFields(fields: unknown, place: string): void {
  demand(isPlainObject(fields), place, 'an object of fields', fields);
}

/** The specs of a class and its ancestors, by name. */
export function specsOf(type: DocumentType): Map<string, unknown> {
  const specs = new Map<string, unknown>();
  for (const { fields } of declarers(type)) {
    demandFields(fields, `${nameOf(type) || 'Document'}.fields`);
    for (const name of Object.keys(fields)) specs.set(name, fields[name]);
  }
  return specs;
}

/** The fields of a class and its ancestors. A declaration that cannot work is a `TypeError`. */
export function declareMembers(type: DocumentType): Member[] {
  const className = nameOf(type) || 'Document';
  const policies = ['strip', 'reject', 'keep'];
  if (!policies.includes(type.unknownKeys as string)) {
    demand(false, `${className}: unknownKeys`, oneOf(policies), type.unknownKeys);
  }
  const declarations = [...specsOf(type)].map(
    ([name, spec]) => [name, declarationOf(spec, `${className}.${name}`)] as const,
  );
  const defaults = declarations.filter(([, { presence }]) => presence === 'default').length;
  const keys = new Set(declarations.map(([name, { key }]) => key ?? name));
  let nextBit = 0;
  const members = declarations.map(([name, declaration]) => {
    const bit = declaration.presence === 'default' ? bitAt(nextBit++, defaults) : undefined;
    return new Member(className, name, declaration, bit, keys);
  });
  refuseCollisions(members, type.prototype, declarers(type)[0]!.prototype);
  return members;
}

// The library never calls these methods, so a field may take their names.
const SPARE_NAMES = ['doValidateAsync', 'applyPatchAsync'];

/** The name of a field's setter. It has none if that would hide a member of `Document`, as `setFields` is. */
export function setterNameOf(type: DocumentType, name: string): string | undefined {
  const setter = accessorName('set', name);
  return setter in declarers(type)[0]!.prototype ? undefined : setter;
}

function refuseCollisions(members: readonly Member[], prototype: Data, base: Data): void {
  const taken = new Set(members.map(({ name }) => name));
  const keys = new Set<string>();
  for (const { place, name, key } of members) {
    const setter = accessorName('set', name);
    const isMember =
      name in prototype &&
      !isStandIn(prototype, name) &&
      (!SPARE_NAMES.includes(name) || prototype[name] !== base[name]);
    const clash = isMember ? name : taken.has(setter) ? setter : undefined;
    if (clash !== undefined) {
      throw new TypeError(
        `${place} collides with the member ${clash}: rename the field, and keep its JSON key with .key(${quote(key)})`,
      );
    }
    if (keys.has(key)) {
      throw new TypeError(`${place} shares the key ${quote(key)}: give each field its own .key()`);
    }
    taken.add(setter);
    keys.add(key);
  }
}
