// Applying a merge patch to a held document. The patch is `input`, and the document is `extra`.
import { WIRE } from '../engine/context.js';
import { DEFAULTS, type Instance } from '../engine/document-state.js';
import type { DocumentPlan, FieldPlan } from '../engine/plan.js';
import type { Reader, ReaderCode } from '../engine/reader.js';
import { mayHoldDocument } from '../engine/traits.js';
import { bitsLiteral, emitConstruction, emitStores } from './construct.js';
import { isLiteral, isNonArray, isOwn, load, property } from './objects.js';
import { barePlanOf, planOf } from './plans.js';
import { emitKeyCheck, emitValue, hasHook } from './read-document.js';
import { compileAttempt, openSite } from './read.js';
import type { Site } from './site.js';

/** Statements that turn the old value of a field into the new one. `own` has the field's part of the patch. */
function emitField(
  site: Site,
  plan: DocumentPlan,
  member: FieldPlan,
  value: string,
  stop: string,
): string {
  const { unit } = site;
  const { kind } = member.core;
  const markSet = member.bit === undefined ? '' : `defaults &= ~${bitsLiteral(member.bit)};`;
  const cases = [
    `if (own === undefined && ${value} !== undefined) { ${emitValue(site.reading(undefined), member, value, stop, true)} }`,
  ];
  if (!member.isRequired && member.bit === undefined) cases.push('if (own === undefined) {}');

  const isReplacedWhole =
    ['leaf', 'date', 'value', 'list'].includes(planOf(member.core)?.form ?? '') && kind !== 'any';
  const isPlain = !member.isImmutable && !member.inner.preprocess;
  if (isPlain && isReplacedWhole && mayHoldDocument(member) === false) {
    cases.push(`if (own !== undefined && (typeof own !== "object" || Array.isArray(own))) {
      ${value} = own;
      ${emitValue(site, member, value, stop, true)}
      ${markSet}
    }`);
  }
  const inner = barePlanOf(member, undefined, ['same', 'nullable']);
  if (isPlain && inner?.form === 'document') {
    cases.push(`if (${isOwn(unit, value, inner.owner)} && ${isNonArray('own')} && ${isLiteral(unit, 'own', [])}) {
      ${site.settle(value, `${unit.constant(inner.patcher)}.call(own, handover, ${site.depth}, ${value})`, stop)}
      ${markSet}
    }`);
  }
  cases.push(`{
    const field = { member: ${unit.constant(member)}, old: ${value}, defaults };
    ${site.settle(value, site.handOver(plan.patchField, 'own', 'field'), stop)}
    defaults = field.defaults;
  }`);
  return `${value} = ${property('extra', member.name)}; own = ${load(unit, 'input', member.key)}; ${cases.join(' else ')}`;
}

/**
 * Gives a new document. With `isInPlace` it stores the new values in the held one and gives that, or if
 * more is to be done, their `Content`. The interpreter sees to undeclared keys, rules and the hook.
 */
export function compilePatcher(
  plan: DocumentPlan,
  reader: Reader<Instance>,
  isInPlace: boolean,
): ReaderCode<Instance> | undefined {
  const site = openSite(WIRE);
  const { unit } = site;
  const { members, owner } = plan;
  const keys = members.map(({ key }) => key);
  const values = members.map(() => unit.name('value'));
  const finish = (stop: string): string => {
    if (plan.keepsExtras || plan.rules.length > 0 || hasHook(plan)) return stop;
    const making = {
      document: isInPlace ? 'extra' : 'document',
      values,
      defaults: 'defaults',
      isCopy: true,
      isInReader: true,
    };
    const noHook = `${making.document}.validate === ${unit.constant(plan.base.validate)}`;
    const keyCheck = owner.unknownKeys === 'strip' ? '' : emitKeyCheck(site, keys, 'input', stop);
    if (isInPlace) {
      // The interpreter puts the old collections back into what has been replaced.
      const keepsCollections = members.flatMap(({ name }, at) =>
        plan.collectionKeys.includes(name) ? `${values[at]} === ${property('extra', name)}` : [],
      );
      return `${keyCheck}
        if (!(${[noHook, ...keepsCollections].join(' && ')})) ${stop}
        ${emitStores(unit, plan, making)}
        return extra;`;
    }
    const { construct, isUsual, fill, content } = emitConstruction(unit, plan, making);
    return `${keyCheck} ${construct}
      if (!(${isUsual} && ${noHook})) return ${site.handOver(plan.complete, 'document', content)};
      ${fill}
      return document;`;
  };
  const patchAll = (stop: string): string =>
    `${members.map((member, at) => `at = ${at}; ${emitField(site.inside, plan, member, values[at]!, stop)}`).join('\n')}
    at = ${members.length};
    ${finish(stop)}`;
  const progress = `{ values: [${values.join(', ')}], at, defaults, held: extra, isInPlace: ${isInPlace} }`;
  return compileAttempt(
    site,
    reader,
    (giveUp) => `if (!(${isLiteral(unit, 'input', keys)})) ${giveUp}
      ${site.enter('input', giveUp)}
      let ${['at', 'own', 'extras', ...values].join(', ')};
      let defaults = ${plan.allDefaults === undefined ? 'undefined' : `extra[${unit.constant(DEFAULTS)}].bits`};
      ${site.attempt(patchAll, `return ${site.handOver(plan.resumePatching, 'input', progress)};`)}`,
  );
}
