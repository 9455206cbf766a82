// Copying and comparing held values. In this code, `depth` is that of the container around the value.
import { copyData } from '../engine/data.js';
import { DEFAULTS, EXTRAS, type Instance } from '../engine/document-state.js';
import { addNotes, NOTES, notesOfSealed } from '../engine/input-notes.js';
import { MAX_DEPTH } from '../engine/limits.js';
import type { DocumentPlan } from '../engine/plan.js';
import type { Codec } from '../engine/protocol.js';
import { emitConstruction } from './construct.js';
import { isOwn, property } from './objects.js';
import { planOf } from './plans.js';
import { eachElement, isList } from './read-containers.js';
import { Unit } from './unit.js';

function emitCopy(unit: Unit, codec: Codec, value: string): string {
  const self = unit.constant(codec);
  const interpret = `${self}.copy(${value}, depth + 1)`;
  const plan = planOf(codec);
  if (plan && 'inner' in plan) {
    const inner = emitCopy(unit, plan.inner, value);
    return plan.form === 'nullable' && inner !== value
      ? `(${value} === null ? null : ${inner})`
      : inner;
  }
  switch (plan?.form) {
    case 'leaf':
      return plan.needsCodec ? interpret : value;
    case 'value':
      return value;
    case 'date':
      return `(${value}?.constructor === Date ? new Date(${value}.getTime()) : ${interpret})`;
    case 'list': {
      const each = eachElement(
        plan,
        'values',
        'at',
        (element) => `const value = values[at]; copies[at] = ${emitCopy(unit, element, 'value')};`,
      );
      const copy = unit.helper(`function (values, depth) {
        if (!(${isList(plan, 'values')})) return ${self}.copy(values, depth);
        const copies = new Array(values.length);
        let at = 0;
        ${each}
        return copies;
      }`);
      return `${copy}(${value}, depth + 1)`;
    }
    case 'document':
      return `(${isOwn(unit, value, plan.owner)} ? ${unit.constant(plan.routines.copy)}.run(${value}, depth + 1) : ${interpret})`;
    default:
      return interpret;
  }
}

type Copier = (document: Instance, depth: number) => Instance;

export function compileCopier(plan: DocumentPlan, interpret: Copier): Copier | undefined {
  const unit = new Unit();
  const { members, allDefaults, keepsExtras } = plan;
  const values = members.map(() => unit.name('value'));
  const copies = members.map((member, index) => {
    const value = values[index]!;
    const copy = emitCopy(unit, member, value);
    return `let ${value} = ${property('original', member.name)}; ${copy === value ? '' : `if (${value} !== undefined) ${value} = ${copy};`}`;
  });
  const { construct, isUsual, fill, content } = emitConstruction(unit, plan, {
    document: 'document',
    values,
    defaults: 'defaults',
    isCopy: true,
    isInReader: false,
  });
  return unit.compile(
    'copy',
    'original, depth',
    `if (depth >= ${MAX_DEPTH}) return ${unit.constant(interpret)}(original, depth);
    ${copies.join('\n')}
    const defaults = ${allDefaults === undefined ? 'undefined' : `original[${unit.constant(DEFAULTS)}].bits`};
    const extras = ${keepsExtras ? `${unit.constant(copyData)}(original[${unit.constant(EXTRAS)}], depth)` : 'undefined'};
    ${construct}
    let copy = document;
    if (${isUsual}) { ${fill} }
    else copy = ${unit.constant(plan.fillIn)}(document, ${content});
    const notes = original[${unit.constant(NOTES)}] ?? ${unit.constant(notesOfSealed)}(original);
    return notes === undefined ? copy : ${unit.constant(addNotes)}(copy, notes);`,
  );
}

function emitEquals(unit: Unit, codec: Codec): string {
  const self = unit.constant(codec);
  const interpret = `${self}.equals(left, right, depth + 1)`;
  const plan = planOf(codec);
  if (plan && 'inner' in plan) {
    const inner = emitEquals(unit, plan.inner);
    return plan.form === 'nullable' ? `left !== null && right !== null && (${inner})` : inner;
  }
  switch (plan?.form) {
    case 'leaf':
      return plan.needsCodec || codec.kind === 'decimal' ? interpret : 'false';
    case 'date':
      return `left instanceof Date && right instanceof Date ? Object.is(left.getTime(), right.getTime()) : ${interpret}`;
    case 'list': {
      const each = eachElement(plan, 'lefts', 'at', (element) =>
        emitComparison(unit, element, 'lefts[at]', 'rights[at]'),
      );
      const compare = unit.helper(`function (lefts, rights, depth) {
        if (!(${isList(plan, 'lefts')} && Array.isArray(rights))) return ${self}.equals(lefts, rights, depth);
        if (lefts.length !== rights.length) return false;
        let at = 0, left, right;
        ${each}
        return true;
      }`);
      return `${compare}(left, right, depth + 1)`;
    }
    case 'document':
      return `${isOwn(unit, 'left', plan.owner)} && ${isOwn(unit, 'right', plan.owner)} ? ${unit.constant(plan.routines.equals)}.run(left, right, depth + 1) : ${interpret}`;
    default:
      return interpret;
  }
}

/** Statements that return `false` if two values differ. `emitEquals` is asked only about two that are not identical. */
const emitComparison = (unit: Unit, codec: Codec, one: string, other: string): string =>
  `left = ${one}; right = ${other}; if (left !== right && !(${emitEquals(unit, codec)})) return false;`;

type Comparer = (left: Instance, right: Instance, depth: number) => boolean;

export function compileComparer(
  { members, keepsExtras }: DocumentPlan,
  interpret: Comparer,
): Comparer | undefined {
  if (keepsExtras) return undefined;
  const unit = new Unit();
  const fields = members.map((member) =>
    emitComparison(unit, member, property('one', member.name), property('other', member.name)),
  );
  return unit.compile(
    'equals',
    'one, other, depth',
    `if (depth >= ${MAX_DEPTH}) return ${unit.constant(interpret)}(one, other, depth);
    let left, right;
    ${fields.join('\n')}
    return true;`,
  );
}
