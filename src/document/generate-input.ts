// Generated code for reading and validating. A "twin" does what the interpreter's function of that
// name does, with its loop unrolled for one class, and hands any unusual input back to it.
import { FAILED } from '../engine/fault-log.js';
import { CodeGenerator, emitEntry, literal } from '../engine/generator.js';
import { getOwn } from '../engine/objects.js';
import type { Context, Generator, Source } from '../engine/protocol.js';
import { underWay } from '../engine/reentry.js';
import { synchronous } from '../engine/synchronous.js';
import { holdsUnion } from '../engine/traits.js';
import { absorbFrom, expose } from '../engine/user-rule.js';
import { defersDefaults } from './construct.js';
import { DEFAULTS, EXTRAS, marksOf, type Instance } from './defaults-in-use.js';
import {
  bitsLiteral,
  eachMember,
  emitConstruct,
  emitDefine,
  property,
  variable,
} from './generate-parts.js';
import { blameHook, runHook, runHookOnce } from './hook.js';
import type { Layout } from './layout.js';
import type { Member } from './member.js';
import { checkTouched, readDocument, validateDocument } from './read.js';
import { applyRules, blameRule } from './rules.js';
import { readUndeclared, UNDECLARED } from './undeclared.js';

type Step<Value> = (value: Value, context: Context, depth: number) => unknown;

const isInherited = (key: string): boolean => key in Object.prototype;
const labelOf = (member: Member, source: Source): string =>
  source.byName ? member.name : member.key;

/** A default that is not costly: a primitive, or an empty array. */
const cheapDefault = (generator: Generator, { constantDefault }: Member): string =>
  Array.isArray(constantDefault) ? '[]' : generator.constant(constantDefault);

const emitLoad = (generator: Generator, input: string, key: string): string =>
  isInherited(key)
    ? `${generator.constant(getOwn)}(${input}, ${literal(key)})`
    : `${input}[${literal(key)}]`;

function emitMember(generator: Generator, member: Member, value: string, label: string): string {
  const read = generator.readMember(member, value, label);
  return member.isRequired ? read : `if (${value} !== undefined) { ${read} }`;
}

/** Twin of `applyRules`, for the synchronous ones. */
export function emitRules(generator: Generator, layout: Layout, input: string): string {
  const self = generator.constant(layout);
  if (layout.rules.length > 0 && generator.source?.keeps === 'drafts') {
    const values = eachMember(layout, (_, value) => value, ', ');
    return `${generator.constant(applyRules)}(${self}, [${values}], ${input}, context, depth); mark = context.count;`;
  }
  const rules = layout.rules
    .filter(({ isAsync }) => !isAsync)
    .map((rule) => {
      const values = rule.names.map((name) =>
        variable(layout.members.indexOf(layout.byName.get(name)!)),
      );
      const fields = rule.names.map((name, index) => `${literal(name)}: ${values[index]}`);
      return `if (${values.map((value) => `${value} !== undefined && ${value} !== FAILED`).join(' && ')} && !context.stopped) {
      if (context.memory !== undefined || context.exposed !== undefined) ${generator.constant(expose)}(context, [${values.join()}]);
      try {
        found = ${generator.constant(rule.test)}({ ${fields.join()} });
        found = found === true || ${generator.constant(synchronous)}(found, "A check");
      } catch (error) { ${generator.constant(absorbFrom)}(error, [${values.join()}], context); found = false; }
      if (!found) { ${generator.constant(blameRule)}(${self}, ${generator.constant(rule)}, mark, ${input}, context); mark = context.count; }
    }`;
    });
  return rules.join('\n') + (layout.awaits ? 'context.hasSkippedRule = true;' : '');
}

/** Twin of `runHook`, which it calls for the rarer cases. */
export function emitHook(generator: Generator, layout: Layout): string {
  const self = generator.constant(layout);
  const isPlain = `document.validate === ${generator.constant(layout.base.validate)}`;
  const general = `return ${isPlain} ? document : ${generator.constant(runHook)}(${self}, document, context, depth);`;
  if (
    layout.owner.prototype.validate === layout.base.validate ||
    generator.source?.keeps === 'drafts'
  ) {
    return general;
  }
  const site = generator.constant(underWay);
  return `if (context.memory !== undefined || context.exposed !== undefined || context.strictness !== "full") ${general}
    const outer = ${site}.call;
    ${site}.call = { subject: document, context, depth, isOutput: false };
    try { found = document.validate(); } catch (error) { ${site}.call = outer; return ${generator.constant(blameHook)}(${self}, error, document, context); }
    ${site}.call = outer;
    if (found !== undefined) ${generator.constant(synchronous)}(found, "validate()");
    return document;`;
}

/** Twin of `initialise`. */
export function emitInitialiser(layout: Layout): (document: Instance) => void {
  const generator = new CodeGenerator();
  const { allDefaults } = layout;
  const initialValue = (member: Member): string => {
    if (member.bit === undefined) return 'undefined';
    if (!member.hasCostlyDefault) return cheapDefault(generator, member);
    return `${generator.constant(member)}.draftDefault()`;
  };
  const defer = (site = generator.constant(underWay)): string =>
    `if (${site}.pendingType === ${generator.constant(layout.owner)}) {
      ${site}.pendingType = undefined; ${site}.initialValues.document = document;
      return;
    }
    ${emitDefine(generator, layout)}`;
  return generator.compile(
    'initialise',
    'document',
    `${allDefaults === undefined ? '' : `document[${generator.constant(DEFAULTS)}] = ${generator.constant(marksOf(allDefaults))};`}
    ${layout.keepsExtras ? `document[${generator.constant(EXTRAS)}] = {};` : ''}
    ${defersDefaults(layout) ? defer() : ''}
    ${eachMember(layout, (member) => `${property(member)} = ${initialValue(member)};`)}`,
  );
}

/** Twin of `readDocument`, for one source. */
export function emitReader(layout: Layout, source: Source): Step<unknown> {
  const generator = new CodeGenerator(source);
  const self = generator.constant(layout);
  const { members, allDefaults } = layout;
  const looksForUnknown = (source.unknownKeys ?? layout.owner.unknownKeys) !== 'strip';
  const keys = new Set<string>();
  const reads = eachMember(layout, (member, value) => {
    const [key, alias = key] = source.keysOf?.(member) ?? [labelOf(member, source)];
    keys.add(key).add(alias);
    let label = literal(key);
    let code = `let ${value} = ${emitLoad(generator, 'input', key)};`;
    if (alias !== key) {
      label = `${generator.constant(member)}.labelIn(input, context)`;
      code += `if (${value} === undefined) ${value} = ${emitLoad(generator, 'input', alias)};`;
    }
    if (looksForUnknown) code += `if (${value} !== undefined) undeclared--;`;
    code += emitMember(generator, member, value, label);
    if (member.bit === undefined) return code;
    const useDefault = member.hasCostlyDefault
      ? `if ((${value} = ${generator.constant(member)}.readDefault(context, depth + 1)) === FAILED) {
          context.locate(${label}, mark, ${generator.constant(member)}); if (context.stopped) return FAILED; mark = context.count;
        }`
      : `${value} = ${cheapDefault(generator, member)};`;
    return `${code} if (${value} !== undefined) defaults ^= ${bitsLiteral(member.bit)}; else ${useDefault}`;
  });
  const ownsKeys = generator.ownsKeys(
    'input',
    [...keys].filter((key) => !isInherited(key)),
  );
  const construct = emitConstruct(generator, layout, false);
  // An input has no undeclared key if it has just as many keys as it has values for fields.
  const mayCount = !source.keysOf || members.length === keys.size;
  return generator.compile(
    'read',
    'input, context, depth',
    `if (!(${ownsKeys})) return ${generator.constant(readDocument)}(${self}, input, context, depth);
    ${emitEntry()}
    let extras, document, touched, defaults = ${allDefaults === undefined ? 0 : bitsLiteral(allDefaults)};
    ${looksForUnknown ? 'let undeclared = 0; for (const key in input) undeclared++;' : ''}
    ${reads}
    ${looksForUnknown ? `if (${mayCount ? 'undeclared !== 0' : 'true'}) { extras = ${generator.constant(readUndeclared)}(${self}, input, context, depth); mark = context.count; }` : ''}
    ${emitRules(generator, layout, 'input')}
    if (mark !== start) return FAILED;
    try { ${construct} } catch (error) { return ${generator.constant(blameHook)}(${self}, error, undefined, context); }
    if (touched !== undefined && !${generator.constant(checkTouched)}(${self}, document, touched, context, depth)) return FAILED;
    ${emitHook(generator, layout)}`,
  );
}

/** Twin of `validateDocument`. */
export function emitChecker(layout: Layout): Step<Instance> {
  const generator = new CodeGenerator();
  const extras = `${generator.constant(UNDECLARED)}.validate(document[${generator.constant(EXTRAS)}], context, depth); mark = context.count;`;
  return generator.compile(
    'validate',
    'input, context, depth',
    `${layout.rules.length > 0 ? `if (context.strictness !== "full") return ${generator.constant(validateDocument)}(${generator.constant(layout)}, input, context, depth);` : ''}
    ${emitEntry()}
    const document = input;
    ${eachMember(layout, (member, value) => `let ${value} = ${property(member)}; ${emitMember(generator, member, value, `${generator.constant(member)}.labelIn(undefined, context)`)}`)}
    ${layout.keepsExtras ? extras : ''}
    ${emitRules(generator, layout, 'undefined')}
    if (mark !== start) return ${generator.constant(FAILED)};
    return document.validate === ${generator.constant(layout.base.validate)}
      ? document
      : ${generator.constant(runHookOnce)}(${generator.constant(layout)}, document, context, depth);`,
  );
}

/** Twin of `mayRead`. */
export function emitScreen(
  layout: Layout,
  generator: Generator,
  input: string,
): string | undefined {
  // `holdsUnion` is `undefined` while the class of a lazy field does not exist yet.
  if (holdsUnion(layout) === undefined || layout.upgrade || generator.source?.keysOf) {
    return undefined;
  }
  const { source } = generator;
  const keys: string[] = [];
  const tests = layout.members.flatMap((member) => {
    const isNeeded = member.isRequired && member.core.kind !== 'foreign';
    if (!isNeeded && !member.choices) return [];
    const key = source ? labelOf(member, source) : member.name;
    if (!isInherited(key)) keys.push(key);
    const value = emitLoad(generator, input, key);
    if (!member.choices) return `${value} !== undefined`;
    const isChoice =
      member.emitMayRead(generator, value) ??
      `${generator.constant(member)}.mayRead(${value}, context)`;
    return isNeeded ? isChoice : `(${value} === undefined || ${isChoice})`;
  });
  const slow = `${generator.constant(layout)}.mayRead(${input}, context)`;
  return `(typeof ${input} === "object" && (${generator.ownsKeys(input, keys)} ? ${tests.join(' && ') || 'true'} : ${slow}))`;
}
