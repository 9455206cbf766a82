// Reading single values, and the modifiers around any value.
import type { ContinuedPlan, DatePlan, LeafPlan, ReportedPlan, ValuePlan } from '../engine/plan.js';
import { underWay } from '../engine/reentry.js';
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

/** A value object is constructed as a draft, on which its two hooks run. See `values/construction.ts`. */
export const emitValueObject: Emitter<ValuePlan> = (site, plan, value, giveUp) => {
  const { unit, source } = site;
  const owner = unit.constant(plan.owner);
  if (!source) return `if (!(${value} instanceof ${owner})) ${giveUp}`;
  site.scope.inlined.push(plan.owner);
  const [draft, transformed, verdict] = [
    unit.name('draft'),
    unit.name('answer'),
    unit.name('answer'),
  ];
  const construction = unit.constant(underWay);
  const runHooks = (stop: string): string => `if (${draft}["~value"] !== ${value}) ${stop}
    ${site.ask(transformed, `${draft}.transform(${value})`)}
    ${site.reading(undefined).emit(plan.rules, transformed, stop)}
    ${site.ask(verdict, `${draft}.validate(${transformed})`)}
    if (${verdict} !== undefined || Object.is(${transformed}, -0)) ${stop}
    ${value} = Object.is(${transformed}, ${draft}["~value"]) ? ${draft} : ${unit.constant(plan.wrap)}(${transformed});`;
  const answers = `{ transform: ${site.standIn(transformed)}, validate: ${site.standIn(verdict)} }`;
  const make = `${site.emit(plan.raw, value, giveUp)}
    ${construction}.pendingType = ${owner};
    const ${draft} = new ${owner}(${value});
    ${construction}.pendingType = undefined;
    ${site.declareAnswer(transformed)} ${site.declareAnswer(verdict)}
    ${site.attempt(runHooks, site.settle(value, site.handOver(plan.resume, draft, answers), giveUp))}`;
  return source.byName
    ? `if (typeof ${value} !== "object" || !(${value} instanceof ${owner})) { ${make} }`
    : make;
};
