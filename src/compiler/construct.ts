// Making an instance of a document class. See `document/construct.ts`.
import { DEFAULTS, EXTRAS, marksOf, type Bits, type Instance } from '../engine/document-state.js';
import { hideKeys } from '../engine/objects.js';
import type { DocumentPlan, FieldPlan } from '../engine/plan.js';
import { constructWith, underWay } from '../engine/reentry.js';
import { markHeld } from '../engine/sharing.js';
import { property } from './objects.js';
import { literal, Unit } from './unit.js';

export const bitsLiteral = (bits: Bits | undefined): string =>
  typeof bits === 'bigint' ? `${bits as number}n` : `${bits}`;

/** A default that is not costly: a primitive, or an empty array. */
export const cheapDefault = (unit: Unit, { constantDefault }: FieldPlan): string =>
  Array.isArray(constantDefault) ? '[]' : unit.constant(constantDefault);

/**
 * A statement that makes a field with a default a property of the document's own. Assigning would run
 * the accessor of `lazy-defaults.ts`, and `Object.defineProperty` is slow. A class's field is defined
 * quickly, on whatever object its parent's constructor returns.
 */
function emitDefine(unit: Unit, plan: DocumentPlan, member: FieldPlan, document: string): string {
  if (!plan.defersDefaults || member.bit === undefined) return '';
  const definer = unit.helper(
    `class extends (function (document) { return document; }) { [${literal(member.name)}]; }`,
  );
  return `new ${definer}(${document});`;
}

/** The work of `Document`'s constructor. */
export function compileInitialiser(plan: DocumentPlan): ((document: Instance) => void) | undefined {
  if (plan.hiddenKeys.length > 0) return undefined;
  const unit = new Unit();
  const { members, allDefaults } = plan;
  const initialValue = (member: FieldPlan): string => {
    if (member.bit === undefined) return 'undefined';
    return member.hasCostlyDefault
      ? `${unit.constant(member)}.draftDefault()`
      : cheapDefault(unit, member);
  };
  const statements: string[] = [];
  if (allDefaults !== undefined) {
    statements.push(
      `document[${unit.constant(DEFAULTS)}] = ${unit.constant(marksOf(allDefaults))};`,
    );
  }
  if (plan.keepsExtras) statements.push(`document[${unit.constant(EXTRAS)}] = {};`);
  const assignments = members
    .map(
      (member) =>
        `${emitDefine(unit, plan, member, 'document')} ${property('document', member.name)} = ${initialValue(member)};`,
    )
    .join('\n');
  if (!plan.defersDefaults) {
    return unit.compile('initialise', 'document', statements.join('\n') + assignments);
  }
  const construction = unit.constant(underWay);
  const draft = unit.helper(`function (document) { ${assignments} }`);
  const leading = members.slice(
    0,
    members.findIndex(({ bit }) => bit !== undefined),
  );
  return unit.compile(
    'initialise',
    'document',
    `${statements.join('\n')}
    if (${construction}.pendingType !== ${unit.constant(plan.owner)}) return ${draft}(document);
    ${construction}.pendingType = undefined;
    ${construction}.initialValues.document = document;
    ${leading.map(({ name }) => `${property('document', name)} = undefined;`).join(' ')}`,
  );
}

/** The variables that a new document is made from. */
export interface Making {
  readonly document: string;
  readonly values: readonly string[];
  readonly defaults: string;
  /** A copy has its kept keys in the variable `extras`. */
  readonly isCopy: boolean;
  /** Whether the code runs inside a `Reader`. */
  readonly isInReader: boolean;
}

export function emitStores(
  unit: Unit,
  plan: DocumentPlan,
  { document, values, defaults, isCopy }: Making,
  isNew = false,
): string {
  const stores = plan.members.map(
    (member, index) =>
      `${isNew ? emitDefine(unit, plan, member, document) : ''} ${property(document, member.name)} = ${values[index]};`,
  );
  if (plan.allDefaults !== undefined) {
    stores.push(
      `${document}[${unit.constant(DEFAULTS)}] = ${unit.constant(marksOf)}(${defaults});`,
    );
  }
  if (plan.keepsExtras) {
    stores.push(`${document}[${unit.constant(EXTRAS)}] = ${isCopy ? 'extras ?? ' : ''}{};`);
  }
  if (plan.hiddenKeys.length > 0) {
    stores.push(`${unit.constant(hideKeys)}(${document}, ${unit.constant(plan.hiddenKeys)});`);
  }
  for (const name of plan.collectionKeys) {
    stores.push(`${unit.constant(markHeld)}(${property(document, name)});`);
  }
  return stores.join('\n');
}

/** Conditions under which a constructor has left alone each default that the input leaves in use. */
export function keepsDefaults(
  unit: Unit,
  plan: DocumentPlan,
  document: string,
  defaults: string,
): string[] {
  const { members, allDefaults, defersDefaults } = plan;
  const conditions = members.flatMap((member) => {
    if (member.bit === undefined) return [];
    const value = property(document, member.name);
    const isInitial = defersDefaults
      ? `!Object.hasOwn(${document}, ${literal(member.name)})`
      : Array.isArray(member.constantDefault)
        ? `${value}?.length === 0`
        : `${value} === ${cheapDefault(unit, member)}`;
    return `(!(${defaults} & ${bitsLiteral(member.bit)}) || ${isInitial})`;
  });
  if (allDefaults === undefined || defersDefaults) return conditions;
  return [
    ...conditions,
    `${document}[${unit.constant(DEFAULTS)}].bits === ${bitsLiteral(allDefaults)}`,
  ];
}

/** The statements that make a document, and the condition under which `fill` is all that it needs. */
export function emitConstruction(
  unit: Unit,
  plan: DocumentPlan,
  making: Making,
): { construct: string; isUsual: string; fill: string; content: string } {
  const { document, values, defaults, isCopy } = making;
  const given = `{ values: [${values.join(', ')}], defaults: ${defaults}, extras: ${isCopy ? 'extras' : 'undefined'}, isCopy: ${isCopy}, document: undefined, hasRead: false }`;
  const create = `const ${document} = new ${unit.constant(plan.owner)}();`;
  const fill = emitStores(unit, plan, making, true);
  if (!plan.defersDefaults) return { construct: create, isUsual: 'true', fill, content: given };
  const [construction, content] = [unit.constant(underWay), unit.name('content')];
  const owner = unit.constant(plan.owner);
  // A `Reader` sees to it that no other construction is under way, and ends this one if it throws.
  const direct = `${construction}.pendingType = ${owner}; ${construction}.initialValues = ${content};
    ${create}
    ${construction}.pendingType = ${construction}.initialValues = undefined;`;
  const guarded = `const ${document} = ${unit.constant(constructWith)}(${owner}, ${content}, () => new ${owner}());`;
  return {
    construct: `const ${content} = ${given}; ${making.isInReader ? direct : guarded}`,
    isUsual: `!${content}.hasRead && Object.isExtensible(${document})`,
    fill,
    content,
  };
}
