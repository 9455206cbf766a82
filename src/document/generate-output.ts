// The generated twins of the interpreter's ways out: writing, copying and comparing.
import { createContext } from '../engine/context.js';
import { copyData } from '../engine/data.js';
import { CodeGenerator, literal } from '../engine/generator.js';
import { demandDepth, MAX_DEPTH } from '../engine/limits.js';
import { setOwn, type Data } from '../engine/objects.js';
import type { Context, Generator } from '../engine/protocol.js';
import { underWay } from '../engine/reentry.js';
import { isOpaque, isSecret } from '../engine/traits.js';
import { DEFAULTS, EXTRAS, type Instance } from './defaults-in-use.js';
import { eachMember, emitConstruct, property, variable } from './generate-parts.js';
import type { Layout } from './layout.js';
import type { Member } from './member.js';
import { UNDECLARED } from './undeclared.js';

type Writer<Result> = (document: Instance, context: Context, depth: number) => Result;

const emitValues = (layout: Layout): string =>
  eachMember(layout, (member, value) => `const ${value} = ${property(member)};`);

/** Whether code can be written once: nothing is kept, and no lazy field may yet turn out secret. */
const isSettled = (layout: Layout): boolean =>
  !layout.keepsExtras && layout.members.every((member) => isSecret(member) !== undefined);

const shownIn = ({ members }: Layout): { member: Member; value: string }[] =>
  members.flatMap((member, index) => (isSecret(member) ? [] : { member, value: variable(index) }));

/** Statements that return the wire form. `unusual` is what to return if a required value is absent. */
function emitObject(generator: Generator, layout: Layout, unusual: string): string {
  const entries: string[] = [];
  const assignments: string[] = [];
  const absent = ['false'];
  for (const { member, value } of shownIn(layout)) {
    const { key } = member;
    const written = generator.write(member, value);
    // The fields at the front that always have a value go in one literal, the fastest to build.
    if (
      assignments.length === 0 &&
      key !== '__proto__' &&
      (member.bit !== undefined || (member.isRequired && !isOpaque(member.inner)))
    ) {
      absent.push(`${value} === undefined`);
      entries.push(`${literal(key)}: ${written}`);
    } else {
      const assign =
        key === '__proto__'
          ? `${generator.constant(setOwn)}(output, "__proto__", ${written})`
          : `output[${literal(key)}] = ${written}`;
      assignments.push(`if (${value} !== undefined) ${assign};`);
    }
  }
  return `if (${absent.join(' || ')}) return ${unusual};
    const output = { ${entries.join()} };
    ${assignments.join('\n')}
    return output;`;
}

/** Twin of `writeFields`, in the form of `toJSON`. */
export function emitWriter(layout: Layout, interpret: Writer<Data>): Writer<Data> | undefined {
  if (!isSettled(layout)) return undefined;
  const generator = new CodeGenerator();
  const unusual = `${generator.constant(interpret)}(document, context, depth)`;
  return generator.compile(
    'write',
    'document, context, depth',
    `if (depth >= ${MAX_DEPTH}) return ${unusual};
    ${emitValues(layout)}
    ${emitObject(generator, layout, unusual)}`,
  );
}

/** `toJSON` for a class of primitives, which validates and writes in one pass. */
export function emitExporter(
  layout: Layout,
): ((document: Instance) => Data | undefined) | undefined {
  if (!isSettled(layout) || layout.rules.length > 0) return undefined;
  const generator = new CodeGenerator();
  const tests = ['validate', 'jsonSerialize'].map(
    (method) => `document.${method} === ${generator.constant(layout.base[method])}`,
  );
  for (const [index, member] of layout.members.entries()) {
    const value = variable(index);
    const shortcut = generator.shortcut(member, value);
    if (!shortcut || shortcut.then) return undefined;
    // An override above may have asked for secrets.
    if (isSecret(member)) tests.push(`${generator.constant(underWay)}.call === undefined`);
    tests.push(member.isRequired ? shortcut.when : `(${value} === undefined || ${shortcut.when})`);
  }
  const write = emitObject(generator, layout, 'undefined');
  const context = `const context = ${generator.constant(createContext)}(), depth = 0;`;
  return generator.compile(
    'toJSON',
    'document',
    `${emitValues(layout)}
    if (!(${tests.join(' && ')})) return undefined;
    ${write.includes('context') ? context : ''} ${write}`,
  );
}

/** The JSON text of a document that has just been read. */
export function emitTextWriter(layout: Layout): Writer<string> | undefined {
  if (!isSettled(layout)) return undefined;
  const generator = new CodeGenerator();
  // An object lists whole numbers among its keys first, and the text must agree with it.
  const order = Object.keys(Object.fromEntries(layout.members.map(({ key }) => [key, 0])));
  const shown = shownIn(layout).sort(
    (left, right) => order.indexOf(left.member.key) - order.indexOf(right.member.key),
  );
  let isOpen: boolean | undefined = false;
  const parts = shown.map(({ member, value }) => {
    const isSure =
      member.bit !== undefined || (member.isRequired && member.core.kind !== 'foreign');
    const label = literal(member.key) + ':';
    const opening =
      isOpen === undefined
        ? `(text.length > 1 ? ${literal(`,${label}`)} : ${literal(label)})`
        : literal(isOpen ? `,${label}` : label);
    isOpen = isSure || isOpen || undefined;
    const append = `text += ${opening} + ${generator.text(member, value)};`;
    return isSure ? append : `if (${value} !== undefined) ${append}`;
  });
  return generator.compile(
    'stringify',
    'document, context, depth',
    `${emitValues(layout)} let text = "{"; ${parts.join('\n')} return text + "}";`,
  );
}

type Copier = (document: Instance, depth: number) => Instance;

/** Twin of `copyFields`. */
export function emitCopier(layout: Layout, interpret: Copier): Copier {
  const generator = new CodeGenerator();
  return generator.compile(
    'copy',
    'original, depth',
    `if (depth >= ${MAX_DEPTH}) return ${generator.constant(interpret)}(original, depth);
    ${eachMember(layout, (member, value) => {
      const copy = generator.copy(member, value);
      return `let ${value} = ${property(member, 'original')}; ${copy === value ? '' : `if (${value} !== undefined) ${value} = ${copy};`}`;
    })}
    const defaults = ${layout.allDefaults === undefined ? 0 : `original[${generator.constant(DEFAULTS)}].bits`};
    const extras = ${layout.keepsExtras ? `${generator.constant(copyData)}(original[${generator.constant(EXTRAS)}], depth)` : 'undefined'};
    let document;
    ${emitConstruct(generator, layout, true)}
    return document;`,
  );
}

/** Twin of `compareFields`. */
export function emitComparer(
  layout: Layout,
): (left: Instance, right: Instance, depth: number) => boolean {
  const generator = new CodeGenerator();
  const extras = generator.constant(EXTRAS);
  return generator.compile(
    'equals',
    'one, other, depth',
    `if (depth >= ${MAX_DEPTH}) ${generator.constant(demandDepth)}(depth);
    let left, right;
    ${eachMember(
      layout,
      (member) => `left = ${property(member, 'one')}; right = ${property(member, 'other')};
        if (!(${generator.equals(member, 'left', 'right')})) return false;`,
    )}
    return ${layout.keepsExtras ? `${generator.constant(UNDECLARED)}.equals(one[${extras}], other[${extras}], depth)` : 'true'};`,
  );
}
