// Reading unions. Generated code tries one option at most.
import type { TaggedPlan, UnionPlan } from '../engine/plan.js';
import type { Codec } from '../engine/protocol.js';
import { isNonArray, isOwn, keysIn, load } from './objects.js';
import { barePlanOf, documentsAmong, planOf } from './plans.js';
import type { Emitter, Site } from './site.js';
import { literal } from './unit.js';

/** Whether an option never changes a primitive that it takes. A decimal, for one, pads its text. */
export const isExact = (option: Codec): boolean =>
  ['string', 'int', 'float', 'bool', 'enum'].includes(option.core.kind);

/** Statements that let a value pass if any of these pure options takes it. */
function emitAny(
  site: Site,
  [first, ...others]: readonly Codec[],
  value: string,
  giveUp: string,
): string {
  if (!first) return giveUp;
  return site.attempt(
    (stop) => site.emit(first, value, stop),
    emitAny(site, others, value, giveUp),
  );
}

/** Statements that read one option. If that refuses, the interpreter tries the others. */
function emitOption(
  site: Site,
  plan: UnionPlan,
  option: Codec,
  value: string,
  giveUp: string,
): string {
  const result = site.unit.name('option');
  const resume = site.handOver(plan.resume, value, site.unit.constant(option));
  return site.attempt(
    (stop) => `let ${result} = ${value}; ${site.emit(option, result, stop)} ${value} = ${result};`,
    `if (!handover.isRefused) ${giveUp} ${site.settle(value, resume, giveUp)}`,
  );
}

/** A condition that equals an option's `mayRead`, for any input that generated code goes on with. */
function emitScreen(site: Site, option: Codec, value: string): string {
  const { unit, source } = site;
  const plan = planOf(option, source)!;
  if (plan.form === 'nullable') {
    return `(${value} === null || ${emitScreen(site, plan.inner, value)})`;
  }
  if ('inner' in plan) return emitScreen(site, plan.inner, value);
  if (plan.form === 'union') {
    return `(${plan.options.map((each) => emitScreen(site, each, value)).join(' || ')})`;
  }
  if (plan.form !== 'document') return `${unit.constant(option)}.mayRead(${value})`;
  const tests = plan.members.flatMap((member) => {
    const isNeeded = member.isRequired && member.core.kind !== 'foreign';
    if (!isNeeded && !member.choices) return [];
    const key = keysIn(source!, member)[0]!;
    const given = load(unit, value, key);
    if (!member.choices) return `${given} !== undefined`;
    const isChoice = `${unit.constant(member.core)}.mayRead(${given})`;
    return isNeeded
      ? isChoice
      : `(${given} === undefined || ${isChoice} || !Object.hasOwn(${value}, ${literal(key)}))`;
  });
  return `(${[isNonArray(value), ...tests].join(' && ')})`;
}

/** The class of a held document tells its option, and whichever option takes a primitive, it is valid. */
function emitHeldUnion(site: Site, plan: UnionPlan, value: string, giveUp: string): string {
  const documents = documentsAmong(plan.options)!;
  const cases = [...documents].map(
    ([option, { owner }]) => `if (${isOwn(site.unit, value, owner)}) {
      if (${site.isWatched}) ${giveUp}
      ${emitOption(site, plan, option, value, giveUp)}
    } else`,
  );
  const others = plan.options.filter((option) => !documents.has(option));
  return `${cases.join(' ')} { ${emitAny(site, others, value, giveUp)} }`;
}

export const emitUnion: Emitter<UnionPlan> = (site, plan, value, giveUp) => {
  const { source } = site;
  const { options, needsTrials } = plan;
  if (!source) return emitHeldUnion(site, plan, value, giveUp);
  const keepsInput = (option: Codec): boolean => {
    const leaf = barePlanOf(option, source);
    return leaf?.form === 'leaf' && !leaf.convert && isExact(option);
  };
  if (options.every(keepsInput)) return emitAny(site, options, value, giveUp);

  const screens = options.map((option) => emitScreen(site, option, value));
  const cases = options.map((option, index) => {
    const rivals = needsTrials ? screens.slice(index + 1) : [];
    return `if (${screens[index]}) {
      ${rivals.length > 0 ? `if (${rivals.join(' || ')}) ${giveUp}` : ''}
      ${emitOption(site, plan, option, value, giveUp)}
    } else`;
  });
  return `if (${site.isWatched}) ${giveUp} ${cases.join(' ')} ${giveUp}`;
};

export const emitTagged: Emitter<TaggedPlan> = (site, { options, tags }, value, giveUp) => {
  const { unit, source } = site;
  const key = keysIn(source!, tags[0]!)[0]!;
  const cases = options.map((option, index) => {
    const labels = tags[index]!.choices!.map((choice) => `case ${literal(choice)}:`);
    return `${labels.join(' ')} { ${site.emit(option, value, giveUp)} break; }`;
  });
  return `if (!(${isNonArray(value)})) ${giveUp}
    switch (${load(unit, value, key)}) { ${cases.join('\n')} default: ${giveUp} }`;
};
