// The classes that `with`, `pick`, `omit`, `partial` and `rule` make.
import { isModelClass } from '../engine/model-codec.js';
import { subclass, type Data } from '../engine/objects.js';
import { NAME, nameOf } from '../errors/class-name.js';
import { demand, demandFunction, demandOptions } from '../errors/declaration.js';
import { oneOf } from '../errors/quote.js';
import { createField } from '../fields/field-class.js';
import { declarationOf } from '../fields/spec.js';
import { demandMeta } from '../schema/notes.js';
import {
  declareMembers,
  declarers,
  demandFields,
  META,
  OMITTED,
  PATCHED,
  RULES,
  specsOf,
  UPGRADE,
  type ClassRule,
  type DocumentType,
} from './declaration.js';
import { installSetters } from './setters.js';
import type { DocumentOptions, RuleOptions } from './types.js';

/** A subclass with these statics. A wrong declaration fails here, and not on first use. */
export function declare<Result>(parent: DocumentType, statics: object, name?: string): Result {
  const type = subclass<DocumentType>(
    parent,
    { [NAME]: undefined, [META]: undefined, ...statics },
    name,
  );
  declareMembers(type);
  installSetters(type);
  return type as Result;
}

export function extend<Result>(
  parent: DocumentType,
  given: object,
  options: DocumentOptions,
): Result {
  const place = `${nameOf(parent)}.with`;
  const other =
    isModelClass(given) && 'unknownKeys' in given ? (given as unknown as DocumentType) : undefined;
  const fields = other ? Object.fromEntries<unknown>(specsOf(other)) : given;
  demandFields(fields, place);
  demandOptions(options, place, ['unknownKeys', 'name', 'meta', 'upgrade']);
  const { unknownKeys = parent.unknownKeys, name } = options;
  const isName = name === undefined || (typeof name === 'string' && /^[\w.-]+$/.test(name));
  demand(isName, `${place}: name`, 'letters, digits, _, - and .', name);
  const statics = {
    fields: { ...parent.fields, ...fields },
    unknownKeys,
    [NAME]: name,
    [META]: options.meta === undefined ? undefined : demandMeta(options.meta, `${place}: meta`),
    ...(other && {
      // The two may have an ancestor in common.
      [RULES]: [...new Set([...(parent[RULES] ?? []), ...(other[RULES] ?? [])])],
      [OMITTED]: [...(parent[OMITTED] ?? []), ...(other[OMITTED] ?? [])],
      [PATCHED]: [...(parent[PATCHED] ?? []), ...(other[PATCHED] ?? [])],
    }),
  };
  const [own, inherited] = [options.upgrade, parent[UPGRADE]];
  if (own === undefined) return declare(parent, statics, name);
  demandFunction(own, `${place}: upgrade`);
  const upgrade = (stored: unknown): unknown =>
    own((inherited ? inherited(stored) : stored) as Data);
  return declare(parent, { ...statics, [UPGRADE]: upgrade }, name);
}

function demandNames(type: DocumentType, names: readonly string[], method: string): void {
  const known = [...specsOf(type).keys()];
  for (const name of names) {
    demand(
      known.includes(name),
      `${nameOf(type)}.${method}`,
      `a field that is ${oneOf(known)}`,
      name,
    );
  }
}

/** A class of its own with the fields that pass, and the rules that need no other. */
function rebuild<Result>(
  type: DocumentType,
  isKept: (name: string) => boolean,
  change = (spec: unknown, _name: string): unknown => spec,
  changeRule = (rule: ClassRule): ClassRule => rule,
): Result {
  const specs = [...specsOf(type)];
  const omitted = specs.flatMap(([name, spec]) => {
    const { key = name, column = name } = declarationOf(spec, name);
    return isKept(name) ? [] : [name, key, column];
  });
  const statics = {
    fields: Object.fromEntries(
      specs.flatMap(([name, spec]) => (isKept(name) ? [[name, change(spec, name)]] : [])),
    ),
    unknownKeys: type.unknownKeys,
    [RULES]: type[RULES]?.filter(({ names }) => names.every(isKept)).map(changeRule),
    [PATCHED]: type[PATCHED],
    [OMITTED]: [...(type[OMITTED] ?? []), ...omitted],
  };
  return declare(declarers(type)[0]!, statics, nameOf(type));
}

export function select<Result>(
  type: DocumentType,
  names: readonly string[],
  method: 'pick' | 'omit',
): Result {
  demandNames(type, names, method);
  return rebuild(type, (name) => names.includes(name) === (method === 'pick'));
}

/** Without names, all fields become optional. */
export function makePartial<Result>(type: DocumentType, names: readonly string[]): Result {
  demandNames(type, names, 'partial');
  const isChosen = (name: string): boolean => names.length === 0 || names.includes(name);
  return rebuild(
    type,
    () => true,
    (spec, name) =>
      isChosen(name)
        ? createField({
            ...declarationOf(spec, nameOf(type)),
            presence: 'optional',
            fallback: undefined,
          })
        : spec,
    // Here an absent field is one that has not been named.
    (rule) =>
      rule.evenIfAbsent && rule.names.some(isChosen) ? { ...rule, evenIfAbsent: false } : rule,
  );
}

export type GivenRule = Omit<ClassRule, 'evenIfAbsent'>;

export function addRule<Result>(
  type: DocumentType,
  rule: GivenRule,
  options: RuleOptions = {},
): Result {
  const method = rule.isAsync ? 'ruleAsync' : 'rule';
  const place = `${nameOf(type)}.${method}`;
  const { names, test, message } = rule;
  demand(Array.isArray(names) && names.length > 0, place, 'a list of field names', names);
  demandNames(type, names, method);
  demandFunction(test, place);
  demand(typeof message === 'string', place, 'a message', message);
  demandOptions(options, place, ['evenIfAbsent']);
  const { evenIfAbsent = false } = options;
  demand(typeof evenIfAbsent === 'boolean', `${place}: evenIfAbsent`, 'a boolean', evenIfAbsent);
  return subclass(type, {
    [RULES]: [...(type[RULES] ?? []), { ...rule, names: [...rule.names], evenIfAbsent }],
    // A rule that follows `.with()` is part of the same declaration.
    [NAME]: Object.hasOwn(type, NAME) ? type[NAME] : undefined,
  });
}
