// The generated twins of DocumentCodec's interpreter. Each unrolls one of its loops for one class,
// and hands any input that is out of the ordinary back to it.
import { MAX_DEPTH } from '../fields/context.js';
import { Generator, literal } from '../fields/generator.js';
import { getOwn, setOwn } from '../fields/objects.js';
import { DEFAULTS, marksOf, type Bits } from './defaults-in-use.js';
import type { DocumentCodec } from './document-codec.js';
import { runHook } from './hook.js';
import type { Member } from './member.js';

const bitsLiteral = (bits: Bits): string =>
  typeof bits === 'bigint' ? `${bits as number}n` : `${bits}`;
const property = ({ name }: Member): string => `document[${literal(name)}]`;
const variable = (index: number): string => `value${index}`;

const hasCostlyDefault = (member: Member): boolean => member.hasCostlyDefault;

/** A default that is not costly: a primitive, or an empty array. */
const cheapDefault = (generator: Generator, { constantDefault }: Member): string =>
  Array.isArray(constantDefault) ? '[]' : generator.constant(constantDefault);

const eachMember = (
  codec: DocumentCodec,
  emit: (member: Member, index: number) => string,
): string => codec.members.map(emit).join('\n');

function emitRead(generator: Generator, member: Member, value: string, label: string): string {
  const read = generator.read(member.codec, value, literal(label), member);
  return member.isRequired ? read : `if (${value} !== undefined) { ${read} }`;
}

function emitHook(generator: Generator, codec: DocumentCodec): string {
  const run = `${generator.constant(runHook)}(${generator.constant(codec)}, document, context)`;
  return `document.validate === ${generator.constant(codec.base.validate)} ? document : ${run}`;
}

/** Twin of `initialiseFields`. */
export function generateInitialiser(codec: DocumentCodec): DocumentCodec['initialiseFields'] {
  const generator = new Generator();
  const self = generator.constant(codec);
  const { members, allDefaults } = codec;
  const startValue = (member: Member, index: number): string => {
    if (member.bit === undefined) return 'undefined';
    if (!hasCostlyDefault(member)) return cheapDefault(generator, member);
    return `handed ? handed[${index}] : ${generator.constant(member)}.draftDefault()`;
  };
  return generator.compile(
    'initialise',
    'document',
    `${members.some(hasCostlyDefault) ? `const handed = ${self}.handed; ${self}.handed = undefined;` : ''}
    ${eachMember(codec, (member, index) => `${property(member)} = ${startValue(member, index)};`)}
    ${allDefaults === undefined ? '' : `document[${generator.constant(DEFAULTS)}] = ${generator.constant(marksOf(allDefaults))};`}`,
  );
}

/** Twin of `interpret` and `construct`, for wire data. */
export function generateParser(codec: DocumentCodec): DocumentCodec['interpret'] {
  const generator = new Generator('parse');
  const self = generator.constant(codec);
  const { members, allDefaults } = codec;
  const isInherited = (key: string): boolean => key in Object.prototype;
  const ordinaryKeys = [...codec.keys].filter((key) => !isInherited(key));

  const reads = eachMember(codec, (member, index) => {
    const value = variable(index);
    const key = literal(member.key);
    const load = isInherited(member.key)
      ? `${generator.constant(getOwn)}(input, ${key})`
      : `input[${key}]`;
    const read = `let ${value} = ${load}; ${emitRead(generator, member, value, member.key)}`;
    if (member.bit === undefined) return read;
    const useDefault = hasCostlyDefault(member)
      ? `if ((${value} = ${generator.constant(member)}.readDefault(context, depth + 1)) === FAILED) context.locate(${key}, depth);`
      : `${value} = ${cheapDefault(generator, member)};`;
    return `${read} if (${value} !== undefined) defaults ^= ${bitsLiteral(member.bit)}; else ${useDefault}`;
  });

  const construct = `document = new ${generator.constant(codec.owner)}();`;
  const handed = members.map((member, index) => (hasCostlyDefault(member) ? variable(index) : 0));
  return generator.compile(
    'parse',
    'input, context, depth',
    `if (!(${generator.ownsKeys('input', ordinaryKeys)} && depth < context.maxDepth)) {
      return ${self}.interpret(input, context, depth);
    }
    const faults = context.faults;
    ${allDefaults === undefined ? '' : `let defaults = ${bitsLiteral(allDefaults)};`}
    ${reads}
    ${codec.rejectsUnknownKeys ? `${self}.refuseUnknown(Object.keys(input), context, depth);` : ''}
    if (context.faults !== faults) return FAILED;
    let document;
    ${members.some(hasCostlyDefault) ? `${self}.handed = [${handed.join()}]; try { ${construct} } finally { ${self}.handed = undefined; }` : construct}
    ${eachMember(codec, (member, index) => `if (${variable(index)} !== undefined) ${property(member)} = ${variable(index)};`)}
    ${allDefaults === undefined ? '' : `document[${generator.constant(DEFAULTS)}] = ${generator.constant(marksOf)}(defaults);`}
    return ${emitHook(generator, codec)};`,
  );
}

/** Twin of `checkFields`. */
export function generateChecker(codec: DocumentCodec): DocumentCodec['checkFields'] {
  const generator = new Generator('check');
  return generator.compile(
    'check',
    'document, context, depth',
    `if (depth >= context.maxDepth) return context.tooDeep();
    const faults = context.faults;
    let value;
    ${eachMember(codec, (member) => `value = ${property(member)}; ${emitRead(generator, member, 'value', member.name)}`)}
    if (context.faults !== faults) return FAILED;
    return ${emitHook(generator, codec)};`,
  );
}

/** Twin of `writeJson`. */
export function generateSerialiser(codec: DocumentCodec): DocumentCodec['writeJson'] {
  const generator = new Generator();
  const { members } = codec;
  // The required fields at the front go in one object literal, which is the fastest to build.
  const front = members.findIndex(({ isRequired, key }) => !isRequired || key === '__proto__');
  const entries: string[] = [];
  const assignments: string[] = [];
  const unusual = [
    `document.jsonSerialize !== ${generator.constant(codec.base.jsonSerialize)}`,
    `depth >= ${MAX_DEPTH}`,
  ];
  members.forEach(({ key, codec }, index) => {
    const value = variable(index);
    const written = codec.emitWrite(generator, value);
    if (front === -1 || index < front) {
      unusual.push(`${value} === undefined`);
      entries.push(`${literal(key)}: ${written}`);
    } else {
      const assign =
        key === '__proto__'
          ? `${generator.constant(setOwn)}(output, "__proto__", ${written})`
          : `output[${literal(key)}] = ${written}`;
      assignments.push(`if (${value} !== undefined) ${assign};`);
    }
  });
  return generator.compile(
    'serialise',
    'document, depth',
    `${eachMember(codec, (member, index) => `const ${variable(index)} = ${property(member)};`)}
    if (${unusual.join(' || ')}) return ${generator.constant(codec)}.writeJson(document, depth);
    const output = { ${entries.join()} };
    ${assignments.join('\n')}
    return output;`,
  );
}
