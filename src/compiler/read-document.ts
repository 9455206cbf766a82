// Reading and validating documents.
import { createContext, PROGRAM } from '../engine/context.js';
import { FAILED } from '../engine/fault-log.js';
import type { StandIn, Step } from '../engine/handover.js';
import type { DocumentPlan, FieldPlan } from '../engine/plan.js';
import { underWay } from '../engine/reentry.js';
import { holdsForeign, mayHoldDocument } from '../engine/traits.js';
import { bitsLiteral, cheapDefault, emitConstruction, keepsDefaults } from './construct.js';
import { isLiteral, isNonArray, isOwn, keysIn, load, property } from './objects.js';
import { isCompilable, isPure } from './plans.js';
import type { Emitter, Site } from './site.js';
import { literal } from './unit.js';

/** The variables of one document's code. */
interface Variables {
  readonly input: string;
  readonly values: readonly string[];
  readonly at: string;
  readonly defaults: string;
  readonly answer: string;
}

/** A step for code that has given up, and does not know whether the interpreter has refused the value already. */
const unlessRefused =
  <State = undefined>(step: Step<State>): Step<State> =>
  (input, context, depth, state, mark) =>
    context.count > mark ? FAILED : step(input, context, depth, state, mark);

/** Statements for a value that is there. An odd one goes to the interpreter alone if it is likely to be good. */
export function emitValue(
  site: Site,
  member: FieldPlan,
  value: string,
  stop: string,
  stopsOnlyIfRefused = Boolean(site.source?.read),
): string {
  const { source } = site;
  const alone = unlessRefused((input, context, depth) =>
    source ? member.read(input, context, depth) : member.validate(input, context, depth),
  );
  const interpret = (): string => site.settle(value, site.handOver(alone, value), stop);
  if (!isCompilable(member, source)) return interpret();
  if (!stopsOnlyIfRefused && isPure(member, source)) return site.emit(member, value, stop);
  return site.attempt((giveUp) => site.emit(member, value, giveUp), interpret());
}

function emitDefault(site: Site, member: FieldPlan, value: string, stop: string): string {
  const { unit } = site;
  const { factory } = member;
  if (!member.hasCostlyDefault) return `${value} = ${cheapDefault(unit, member)};`;
  const step = unlessRefused<StandIn>((_, context, depth, standIn) =>
    member.readDefault(context, depth, standIn),
  );
  if (!factory || !isCompilable(member, PROGRAM)) {
    return site.settle(value, site.handOver(step, 'undefined'), stop);
  }
  const interpret = site.settle(value, site.handOver(step, 'undefined', site.standIn(value)), stop);
  const noteMade = `if (typeof ${value} === "object") ${unit.constant(member)}.noteMade(${value});`;
  return `${site.ask(value, `${unit.constant(factory)}()`)}
    ${site.attempt((giveUp) => `${site.reading(PROGRAM).emit(member, value, giveUp)} ${noteMade}`, interpret)}`;
}

function emitField(
  site: Site,
  member: FieldPlan,
  value: string,
  { input, defaults }: Variables,
  stop: string,
): string {
  const source = site.source!;
  const loads = keysIn(source, member).map((key) => `${value} = ${load(site.unit, input, key)};`);
  const given = loads.join(` if (${value} === undefined) `);
  const read = emitValue(site, member, value, stop);
  if (member.isRequired) return `${given} ${read}`;
  // A row has `null` where it has no value.
  const dropsNull =
    isCompilable(member, source) && source.isEmpty?.(member.inner, null, createContext(source));
  const present = `${given} ${dropsNull ? `if (${value} === null) ${value} = undefined;` : ''} if (${value} !== undefined) { ${read} }`;
  if (member.bit === undefined) return present;
  return `${present}
    if (${value} !== undefined) ${defaults} ^= ${bitsLiteral(member.bit)};
    else { ${emitDefault(site, member, value, stop)} }`;
}

// Up to here, a chain of comparisons beats a hash look-up.
const MAX_COMPARISONS = 16;

/** A statement that stops at a key that no field declares. */
export function emitKeyCheck(
  { unit }: Site,
  keys: readonly string[],
  input: string,
  stop: string,
): string {
  const isUnknown =
    keys.length > MAX_COMPARISONS
      ? `!${unit.constant(new Set(keys))}.has(key)`
      : keys.map((key) => `key !== ${literal(key)}`).join(' && ');
  return `for (const key in ${input}) if (${isUnknown || 'true'}) ${stop}`;
}

function emitRules(
  site: Site,
  { members, rules }: DocumentPlan,
  { values, at, answer }: Variables,
  stop: string,
): string {
  const each = rules.map(({ names, test, evenIfAbsent }, index) => {
    const used = names.map((name) => values[members.findIndex((member) => member.name === name)]!);
    const fields = names.map((name, place) => `${literal(name)}: ${used[place]}`);
    return `if (${evenIfAbsent ? 'true' : used.map((value) => `${value} !== undefined`).join(' && ')}) {
      ${at} = ${members.length + index};
      ${site.ask(answer, `${site.unit.constant(test)}({ ${fields.join(', ')} })`)}
      if (${answer} !== true) ${stop}
    }`;
  });
  return each.join('\n');
}

export const hasHook = ({ owner, base }: DocumentPlan): boolean =>
  owner.prototype.validate !== base.validate;

function emitHook(
  site: Site,
  plan: DocumentPlan,
  document: string,
  value: string,
  giveUp: string,
): string {
  const { unit } = site;
  const [state, outer, answer] = [unit.constant(underWay), unit.name('outer'), unit.name('answer')];
  let call = site.ask(answer, `${document}.validate()`);
  // A hook that validates a sub-document again must find this operation.
  if (plan.members.some((member) => mayHoldDocument(member) !== false)) {
    call = `const ${outer} = ${state}.call;
      ${state}.call = { subject: ${document}, operation: handover, depth: ${site.depth}, isOutput: false };
      ${call}
      ${state}.call = ${outer};`;
  }
  return `let ${answer}; ${call}
    if (${answer} !== undefined) { ${site.settle(value, site.handOver(plan.runHook, document, site.standIn(answer)), giveUp)} }`;
}

function emitInstance(
  site: Site,
  plan: DocumentPlan,
  { input, values, defaults }: Variables,
  giveUp: string,
): string {
  const { unit } = site;
  const document = unit.name('document');
  const { construct, isUsual, fill, content } = emitConstruction(unit, plan, {
    document,
    values,
    defaults,
    isCopy: false,
    isInReader: true,
  });
  // A field without a value keeps what the constructor gave it, which must pass the rules.
  const areBlank = plan.members.flatMap((member, index) => {
    const mayLack =
      member.bit === undefined && (!member.isRequired || holdsForeign(member) !== false);
    return mayLack
      ? `(${values[index]} !== undefined || ${property(document, member.name)} === undefined)`
      : [];
  });
  const hasNoHook = hasHook(plan)
    ? []
    : [`${document}.validate === ${unit.constant(plan.base.validate)}`];
  return `${construct}
    if (${[isUsual, ...areBlank, ...keepsDefaults(unit, plan, document, defaults), ...hasNoHook].join(' && ')}) {
      ${fill}
      ${input} = ${document};
      ${hasHook(plan) ? emitHook(site, plan, document, input, giveUp) : ''}
    } else { ${site.settle(input, site.handOver(plan.complete, document, content), giveUp)} }`;
}

const emitReading: Emitter<DocumentPlan> = (site, plan, input, giveUp) => {
  const { unit } = site;
  const source = site.source!;
  const { members, rules, owner } = plan;
  const values = members.map(() => unit.name('value'));
  const [at, defaults, answer] = [unit.name('at'), unit.name('defaults'), unit.name('answer')];
  const variables = { input, values, at, defaults, answer };
  const keys = members.flatMap((member) => keysIn(source, member));
  const readAll = (stop: string): string => {
    const statements = members.map(
      (member, index) =>
        `${at} = ${index}; ${emitField(site.inside, member, values[index]!, variables, stop)}`,
    );
    statements.push(`${at} = ${members.length};`);
    if (rules.some(({ isAsync }) => isAsync)) return statements.join('\n') + stop;
    if ((source.unknownKeys ?? owner.unknownKeys) !== 'strip') {
      statements.push(emitKeyCheck(site, keys, input, stop));
    }
    if (rules.length > 0 || hasHook(plan)) statements.push(`if (${site.isWatched}) ${stop}`);
    statements.push(
      emitRules(site, plan, variables, stop),
      emitInstance(site, plan, variables, giveUp),
    );
    return statements.join('\n');
  };
  const rule = rules.length > 0 ? `, rule: ${site.standIn(answer)}` : '';
  const progress = `{ values: [${values.join(', ')}], at: ${at}, defaults: ${defaults}${rule} }`;
  return `if (!(${isLiteral(unit, input, keys)})) ${giveUp}
    ${site.enter(input, giveUp)}
    let ${[at, ...values].join(', ')}, ${defaults} = ${bitsLiteral(plan.allDefaults)};
    ${rules.length > 0 ? site.declareAnswer(answer) : ''}
    ${site.attempt(readAll, site.settle(input, site.handOver(plan.resumeReading, input, progress), giveUp))}`;
};

/** The interpreter sees to all that comes after the fields: kept keys, rules and the hook. */
const emitValidation: Emitter<DocumentPlan> = (site, plan, document, giveUp) => {
  const { unit } = site;
  const { members } = plan;
  const at = unit.name('at');
  const checkAll = (stop: string): string => {
    const fields = members.map((member, index) => {
      const value = unit.name('value');
      const check = emitValue(site.inside, member, value, stop);
      return `${at} = ${index}; let ${value} = ${property(document, member.name)};
        ${member.hasDefault ? `if (${value} === undefined) ${stop}` : ''}
        ${member.isRequired ? check : `if (${value} !== undefined) { ${check} }`}`;
    });
    const isDone = !plan.keepsExtras && plan.rules.length === 0;
    return `${fields.join('\n')}
      ${at} = ${members.length};
      ${isDone ? `if (${document}.validate !== ${unit.constant(plan.base.validate)})` : ''} ${stop}`;
  };
  const resume = site.handOver(plan.resumeValidating, document, `{ at: ${at} }`);
  return `${site.enter(document, giveUp)}
    let ${at};
    ${site.attempt(checkAll, site.settle(document, resume, giveUp))}`;
};

export const emitDocument: Emitter<DocumentPlan> = (site, plan, value, giveUp) => {
  const { unit, source } = site;
  const bytes = 100 + 8 * plan.members.length + (plan.defersDefaults ? 150 : 0);
  const reader = source ? plan.readers.of(source) : plan.checker;
  const fits = source ? isNonArray(value) : isOwn(unit, value, plan.owner);
  const inline = (): string => (source ? emitReading : emitValidation)(site, plan, value, giveUp);
  return `if (!(${fits})) ${giveUp} ${site.instance(bytes, reader, value, giveUp, inline)}`;
};
