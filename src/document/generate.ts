// The generated twins of the interpreter. Each unrolls one of its loops for one class, and hands
// any input that is out of the ordinary back to it.
import type { Constant, Operation } from '../engine/codec.js';
import type { Context, Step } from '../engine/context.js';
import { emitEntry, emitMember, generate, literal, ownsKeys } from '../engine/generator.js';
import { MAX_DEPTH } from '../engine/limits.js';
import { getOwn, type Data } from '../engine/objects.js';
import { takeParcel } from '../engine/reentry.js';
import { instantiate, needsParcel, startValue } from './construct.js';
import { DEFAULTS, marksOf, type Instance } from './defaults-in-use.js';
import { runHook } from './hook.js';
import { refuseUnknown, type Layout } from './layout.js';
import { hasCostlyDefault, type Member } from './member.js';
import { readDocument } from './read.js';
import { serialise } from './write.js';

const property = ({ name }: Member): string => `document[${literal(name)}]`;

/** A default that is not costly: a primitive, or an empty array. */
const cheapDefault = ({ constantDefault }: Member, constant: Constant): string =>
  Array.isArray(constantDefault()) ? '[]' : constant(constantDefault());

/** Joins the code of each field. The variable `value` is that field's own. */
const eachMember = (
  { fields }: Layout,
  emit: (member: Member, value: string, index: number) => string,
): string => fields.map((member, index) => emit(member, `value${index}`, index)).join('\n');

function emitField(
  member: Member,
  value: string,
  label: string,
  constant: Constant,
  operation: Operation,
): string {
  const code = emitMember(member.codec, value, literal(label), constant, operation, member);
  return member.isRequired ? code : `if (${value} !== undefined) { ${code} }`;
}

const emitHook = (layout: Layout, constant: Constant, isHeld: boolean): string =>
  `return document.validate === ${constant(layout.base.validate)} ? document : ${constant(runHook)}(${constant(layout)}, document, context, ${isHeld});`;

/** Twin of `initialise`. */
export const generateInitialiser = (layout: Layout): ((document: Instance) => void) =>
  generate('initialise(document)', (constant) => {
    const { owner, allDefaults } = layout;
    const start = (member: Member, index: number): string => {
      if (!member.bit) return 'undefined';
      return hasCostlyDefault(member)
        ? `${constant(startValue)}(${constant(member)}, parcel?.[${index}])`
        : cheapDefault(member, constant);
    };
    return `${needsParcel(layout) ? `const parcel = ${constant(takeParcel)}(${constant(owner)});` : ''}
    ${eachMember(layout, (member, _, index) => `${property(member)} = ${start(member, index)};`)}
    ${allDefaults ? `document[${constant(DEFAULTS)}] = ${constant(marksOf(allDefaults))};` : ''}`;
  });

/** Twin of `readDocument`, for a source with wire keys. */
export const generateParser = (layout: Layout): Step =>
  generate('parse(input, context, depth)', (constant) => {
    const { owner, byKey, allDefaults, runsCode } = layout;
    const self = constant(layout);

    const reads = eachMember(layout, (member, value) => {
      const key = literal(member.key);
      const load =
        member.key in Object.prototype ? `${constant(getOwn)}(input, ${key})` : `input[${key}]`;
      const read = `let ${value} = ${load}; ${emitField(member, value, member.key, constant, 'read')}`;
      if (!member.bit) return read;
      const useDefault = hasCostlyDefault(member)
        ? `if ((${value} = ${constant(member.readDefault)}(context, depth + 1)) === FAILED) context.locate(${key}, depth);`
        : `${value} = ${cheapDefault(member, constant)};`;
      return `${read} if (${value} !== undefined) defaults ^= ${constant(member.bit)}; else ${useDefault}`;
    });

    const construct = needsParcel(layout)
      ? `${constant(instantiate)}(${self}, [${eachMember(layout, (_, value) => `${value},`)}], defaults)`
      : `new ${constant(owner)}()`;
    // V8 inlines no constructor into a `try`, so the interpreter reads until it has worked once.
    const isUntried = runsCode ? `!${self}.hasRun || ` : '';
    // A field without a value stays as the constructor left it.
    const store = (member: Member, value: string): string =>
      `${runsCode || !member.isRequired ? `if (${value} !== undefined)` : ''} ${property(member)} = ${value};`;
    return `if (${isUntried}!(${ownsKeys([...byKey.keys()], constant)})) return ${constant(readDocument)}(${self}, input, context, depth);
    ${emitEntry()}
    ${allDefaults ? `let defaults = ${constant(allDefaults)};` : ''}
    ${reads}
    ${layout.rejectsUnknownKeys ? `${constant(refuseUnknown)}(${constant(byKey)}, Object.keys(input), context, depth);` : ''}
    if (context.faults !== faults) return FAILED;
    const document = ${construct};
    ${eachMember(layout, store)}
    ${allDefaults ? `document[${constant(DEFAULTS)}] = ${constant(marksOf)}(defaults);` : ''}
    ${emitHook(layout, constant, false)}`;
  });

/** Twin of `validateDocument`, for a source that allows no drafts. */
export const generateChecker = (
  layout: Layout,
): ((document: Instance, context: Context, depth: number) => unknown) =>
  generate(
    'check(input, context, depth)',
    (constant) => `${emitEntry()} const document = input;
    ${eachMember(layout, (member, value) => `let ${value} = ${property(member)}; ${emitField(member, value, member.name, constant, 'validate')}`)}
    if (context.faults !== faults) return FAILED;
    ${emitHook(layout, constant, true)}`,
  );

/** Twin of `serialise`. */
export const generateSerialiser = (layout: Layout): ((document: Instance, depth: number) => Data) =>
  generate('serialise(document, depth)', (constant) => {
    let isUnusual = `document.jsonSerialize !== ${constant(layout.base.jsonSerialize)} || depth >= ${MAX_DEPTH}`;
    let entries = '';
    let assignments = '';
    const loads = eachMember(layout, (member, value) => {
      const key = literal(member.key);
      const written = member.codec.emitWrite(value, constant);
      if (member.key === '__proto__') isUnusual += ' || true';
      // The required fields at the front go in one object literal, which is the fastest to build.
      if (member.isRequired && !assignments) {
        isUnusual += ` || ${value} === undefined`;
        entries += `${key}: ${written},`;
      } else assignments += `if (${value} !== undefined) output[${key}] = ${written};`;
      return `let ${value} = ${property(member)};`;
    });
    return `${loads}
    if (${isUnusual}) return ${constant(serialise)}(${constant(layout)}, document, depth);
    const output = { ${entries} }; ${assignments} return output;`;
  });
