// Reading single values, and the modifiers around any value.
import type { ContinuedPlan, DatePlan, LeafPlan, ReportedPlan } from '../engine/plan.js';
import { isWritable } from '../text/iso-date.js';
import { barePlanOf, isPure } from './plans.js';
import type { Emitter } from './site.js';
import type { Unit } from './unit.js';

export const emitLeaf: Emitter<LeafPlan> = ({ unit, source }, { test, convert }, value, giveUp) => {
  const unless = (tested: string): string =>
    `if (!(${test(tested, (each) => unit.constant(each))})) ${giveUp}`;
  if (!source || !convert) return unless(value);
  const held = unit.name('held');
  return `const ${held} = ${unit.constant(convert)}(${value}); ${unless(held)} ${value} = ${held};`;
};

/** A condition under which a held value is a date that RFC 3339 can write. */
export const isIsoDate = (unit: Unit, value: string): string =>
  `${value} instanceof Date && ${unit.constant(isWritable)}(${value}.getTime())`;

export const emitDate: Emitter<DatePlan> = ({ unit, source }, { read }, value, giveUp) => {
  if (!source) return `if (!(${isIsoDate(unit, value)})) ${giveUp}`;
  const date = unit.name('date');
  return `const ${date} = ${unit.constant(read)}(${value}, options);
    if (${date} === undefined) ${giveUp}
    ${value} = ${date};`;
};

export const emitReported: Emitter<ReportedPlan> = (site, { inner, report }, value, giveUp) =>
  isPure(inner, site.source) || (!site.source && barePlanOf(inner)?.form === 'value')
    ? site.emit(inner, value, giveUp)
    : site.attempt(
        (stop) => site.emit(inner, value, stop),
        `if (handover.isRefused) ${site.handOver(report, 'undefined')}; ${giveUp}`,
      );

export const emitContinued: Emitter<ContinuedPlan> = (
  site,
  { form, inner, call, resume },
  value,
  giveUp,
) => {
  const read = site.emit(inner, value, giveUp);
  if (!call) return `${read} ${site.settle(value, site.handOver(resume, value), giveUp)}`;
  const answer = site.unit.name('answer');
  const usual =
    form === 'checked'
      ? `if (${answer} !== true)`
      : `if (${site.isValue(answer)}) ${value} = ${answer}; else`;
  return `${read} ${site.declareAnswer(answer)}
    if (typeof ${value} !== "object" || !${site.isWatched}) ${site.ask(answer, `${site.unit.constant(call)}(${value})`)}
    ${usual} { ${site.settle(value, site.handOver(resume, value, site.standIn(answer)), giveUp)} }`;
};
