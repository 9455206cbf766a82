// Reading a value object. It is constructed as a draft, on which its two hooks run. See `values/construction.ts`.
import type { ValuePlan } from '../engine/plan.js';
import { underWay } from '../engine/reentry.js';
import type { Emitter } from './site.js';

const CONSTRUCTOR_BYTES = 200;

/** Gets a raw value of the right type. */
const emitInstance: Emitter<ValuePlan> = (site, plan, value, giveUp) => {
  const { unit } = site;
  const [owner, construction] = [unit.constant(plan.owner), unit.constant(underWay)];
  const [draft, transformed, verdict] = [
    unit.name('draft'),
    unit.name('answer'),
    unit.name('answer'),
  ];
  const runHooks = (
    stop: string,
  ): string => `if (${draft}["~value"] !== ${value} || Object.is(${value}, -0)) ${stop}
    ${site.ask(transformed, `${draft}.transform(${value})`)}
    ${site.reading(undefined).emit(plan.rules, transformed, stop)}
    if (Object.is(${transformed}, -0)) ${stop}
    ${site.ask(verdict, `${draft}.validate(${transformed})`)}
    if (${verdict} !== undefined) ${stop}
    ${value} = ${transformed} === ${value} ? ${draft} : ${unit.constant(plan.wrap)}(${transformed});`;
  const answers = `{ transform: ${site.standIn(transformed)}, validate: ${site.standIn(verdict)} }`;
  return `${construction}.pendingType = ${owner};
    const ${draft} = new ${owner}(${value});
    ${construction}.pendingType = undefined;
    ${site.declareAnswer(transformed)} ${site.declareAnswer(verdict)}
    ${site.attempt(runHooks, site.settle(value, site.handOver(plan.resume, draft, answers), giveUp))}`;
};

export const emitValueObject: Emitter<ValuePlan> = (site, plan, value, giveUp) => {
  const { unit, source } = site;
  const isInstance = `${value} instanceof ${unit.constant(plan.owner)}`;
  if (!source) return `if (!(${isInstance})) ${giveUp}`;
  // The class's own reader needs no source, as it gets the value converted.
  const make = `${site.emit(plan.raw, value, giveUp)}
    ${site.instance(CONSTRUCTOR_BYTES, plan.readers.wire, value, giveUp, () => emitInstance(site, plan, value, giveUp))}`;
  return source.byName ? `if (typeof ${value} !== "object" || !(${isInstance})) { ${make} }` : make;
};
