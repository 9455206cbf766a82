import { accessorName } from '../engine/accessor-name.js';
import { isPlainObject, lineage, type Data } from '../engine/objects.js';
import { demand } from '../errors/declaration.js';
import { oneOf, quote } from '../errors/quote.js';
import { declarationOf } from '../fields/spec.js';
import { bitAt } from './defaults-in-use.js';
import { createMember, type Member } from './member.js';

/** A document class, as this folder sees it from the inside. */
export interface DocumentType {
  readonly name: string;
  new (): Data;
  readonly prototype: Data;
  readonly fields: Data;
  readonly unknownKeys: unknown;
}

/** The classes that declare fields, from `Document` itself down to `type`. */
export const declarers = (type: DocumentType): DocumentType[] =>
  lineage(type).filter((ancestor) => Object.hasOwn(ancestor, 'fields'));

export function demandFields(fields: unknown, place: string): void {
  demand(isPlainObject(fields), place, 'an object of fields', fields);
}

/** The fields of a class and its ancestors. A declaration that cannot work is a `TypeError`. */
export function declareMembers(type: DocumentType): Member[] {
  const className = type.name || 'Document';
  const policies = ['strip', 'reject'];
  demand(
    policies.includes(type.unknownKeys as string),
    `${className}: unknownKeys`,
    oneOf(policies),
    type.unknownKeys,
  );

  const ancestors = declarers(type);
  const specs = new Map(
    ancestors.flatMap(({ fields }) => {
      demandFields(fields, `${className}.fields`);
      return Object.entries(fields);
    }),
  );

  const declarations = [...specs].map(
    ([name, spec]) => [name, declarationOf(spec, `${className}.${name}`)] as const,
  );
  const defaults = declarations.filter(([, { presence }]) => presence === 'default').length;
  let nextBit = 0;
  const members = declarations.map(([name, declaration]) =>
    createMember(
      `${className}.${name}`,
      name,
      declaration,
      declaration.presence === 'default' ? bitAt(nextBit++, defaults) : undefined,
    ),
  );

  refuseCollisions(className, members, type.prototype, ancestors[0]!.prototype);
  return members;
}

function refuseCollisions(
  className: string,
  members: readonly Member[],
  prototype: object,
  base: object,
): void {
  const taken = new Set(members.map(({ name }) => name));
  const keys = new Set<string>();
  for (const { name, key } of members) {
    const setter = accessorName('set', name);
    const clash =
      name in prototype ? name : setter in base || taken.has(setter) ? setter : undefined;
    if (clash !== undefined) {
      throw new TypeError(
        `${className}.${name} collides with the member ${clash}: rename the field, and keep its wire name with .key(${quote(key)})`,
      );
    }
    if (keys.has(key)) {
      throw new TypeError(
        `${className}.${name} shares the key ${quote(key)}: give each field its own .key()`,
      );
    }
    taken.add(setter);
    keys.add(key);
  }
}
