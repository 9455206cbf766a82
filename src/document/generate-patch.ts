// The generated twin of `patchDocument`, for a held instance of exactly one class.
import { WIRE } from '../engine/context.js';
import { CodeGenerator, emitEntry, literal } from '../engine/generator.js';
import type { Data } from '../engine/objects.js';
import type { Context } from '../engine/protocol.js';
import { holdsForeign } from '../engine/traits.js';
import { DEFAULTS, EXTRAS, type Instance } from './defaults-in-use.js';
import { emitHook, emitRules } from './generate-input.js';
import {
  bitsLiteral,
  eachMember,
  emitConstruct,
  emitContent,
  emitStores,
  property,
} from './generate-parts.js';
import { blameHook } from './hook.js';
import type { Layout } from './layout.js';
import type { Member } from './member.js';
import { patchField } from './patch/patch-document.js';
import { patchUndeclared } from './undeclared.js';

/**
 * Gives a new document, or `FAILED`. With `isInPlace` it gives the new `Content` instead. If no hook
 * has to run and no collection to be kept, it stores that content itself, and gives `held`.
 */
export type Patcher = (
  held: Instance,
  change: Data,
  context: Context,
  depth: number,
  isInPlace: boolean,
) => unknown;

/** Statements that turn `value` from the old value of a member into the new one. */
function emitField(checker: CodeGenerator, member: Member, value: string): string {
  const [key, self] = [literal(member.key), checker.constant(member)];
  const bit = member.bit === undefined ? undefined : bitsLiteral(member.bit);
  const markSet = bit ? `defaults &= ~${bit};` : '';
  const noteFaults = `if (context.count !== mark) {
    context.locate(${key}, mark, ${self}); if (context.stopped) return FAILED; mark = context.count;
  }`;
  const cases = [
    `if (own === undefined && ${value} !== undefined) { ${checker.readMember(member, value, key)} }`,
  ];
  if (!member.isRequired && !bit) cases.push('if (own === undefined);');
  if (!member.isImmutable && holdsForeign(member) === false) {
    const isWhole = (name: string): string =>
      `(typeof ${name} !== "object" || Array.isArray(${name}))`;
    cases.push(`if (own !== undefined && ${isWhole('own')} && ${isWhole(value)}) {
      ${value} = own; ${checker.reading(WIRE).readMember(member, value, key)} ${markSet}
    }`);
  }
  const merge = member.isImmutable ? undefined : member.inner.emitPatch?.(checker, value, 'own');
  if (merge) {
    cases.push(`if (${merge.when}) { ${value} = ${merge.then}; ${noteFaults} ${markSet} }`);
  }
  cases.push(`{
    const result = ${checker.constant(patchField)}(${self}, ${value}, ${bit ? `Boolean(defaults & ${bit})` : false}, own, context, depth + 1);
    ${value} = result[0]; ${bit ? `if (result[1]) defaults |= ${bit}; else ${markSet}` : ''}
    ${noteFaults}
  }`);
  return `let ${value} = ${property(member, 'held')}; own = input[${key}]; ${cases.join(' else ')}`;
}

export function emitPatcher(layout: Layout, interpret: Patcher): Patcher | undefined {
  const keys = layout.members.map(({ key }) => key);
  if (keys.some((key) => key in Object.prototype)) return undefined;
  const checker = new CodeGenerator();
  const self = checker.constant(layout);
  const isUsual = `context.source === ${checker.constant(WIRE)} && context.strictness === "full" && context.pendingRules === undefined`;
  const undeclared = `extras = ${checker.constant(patchUndeclared)}(${self}, held[${checker.constant(EXTRAS)}] ?? {}, input, context, depth); mark = context.count;`;
  return checker.compile(
    'patch',
    'held, input, context, depth, isInPlace',
    `if (!(${isUsual} && ${checker.ownsKeys('input', keys)})) return ${checker.constant(interpret)}(held, input, context, depth, isInPlace);
    ${emitEntry()}
    let own, extras, document, defaults = ${layout.allDefaults === undefined ? 0 : `held[${checker.constant(DEFAULTS)}].bits`};
    ${eachMember(layout, (member, value) => emitField(checker, member, value))}
    ${layout.owner.unknownKeys === 'strip' ? '' : undeclared}
    ${emitRules(checker, layout, 'undefined')}
    if (mark !== start) return FAILED;
    if (isInPlace) {
      if (context.memory?.hasReplacedObject || context.exposed?.size || held.validate !== ${checker.constant(layout.base.validate)}) return ${emitContent(layout, true)};
      document = held; ${emitStores(checker, layout)}
      return held;
    }
    try { ${emitConstruct(checker, layout, true, true)} } catch (error) { return ${checker.constant(blameHook)}(${self}, error, undefined, context); }
    ${emitHook(checker, layout)}`,
  );
}
