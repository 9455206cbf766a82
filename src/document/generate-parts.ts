// Pieces of code that several of a document's generated functions use.
import { CodeGenerator, literal } from '../engine/generator.js';
import type { Generator } from '../engine/protocol.js';
import { underWay } from '../engine/reentry.js';
import { holdsForeign } from '../engine/traits.js';
import { defersDefaults, fill, fillDeferred } from './construct.js';
import { DEFAULTS, EXTRAS, marksOf, type Bits } from './defaults-in-use.js';
import type { Layout } from './layout.js';
import type { Member } from './member.js';

export const bitsLiteral = (bits: Bits): string =>
  typeof bits === 'bigint' ? `${bits as number}n` : `${bits}`;

export const property = ({ name }: Member, document = 'document'): string =>
  `${document}[${literal(name)}]`;

export const variable = (index: number): string => `value${index}`;

export const eachMember = (
  layout: Layout,
  emit: (member: Member, value: string) => string,
  separator = '\n',
): string => layout.members.map((member, index) => emit(member, variable(index))).join(separator);

/**
 * A statement that gives `document` each field as a property of its own. Assigning would run the
 * accessors of `lazy-defaults.ts`, and `Object.defineProperty` is slow. A class's fields are defined
 * quickly, on whatever object its parent's constructor returns.
 */
export function emitDefine(generator: Generator, layout: Layout): string {
  const fields = eachMember(layout, ({ name }) => `[${literal(name)}];`);
  const body = `return class extends (function (document) { return document; }) { ${fields} };`;
  return `new ${generator.constant(new CodeGenerator().compile<() => unknown>('define', '', body)())}(document);`;
}

/** An expression for the `Content` that the variables hold. */
export const emitContent = (layout: Layout, isCopy: boolean): string =>
  `{ values: [${eachMember(layout, (_, value) => value, ', ')}], defaults: ${layout.allDefaults === undefined ? 'undefined' : 'defaults'}, extras, isCopy: ${isCopy}, document: undefined, hasRead: false }`;

/** Twin of `fill`, for content that leaves nothing to the constructor. */
export const emitStores = (generator: Generator, layout: Layout): string =>
  `${eachMember(layout, (member, value) => `${property(member)} = ${value};`)}
  ${layout.allDefaults === undefined ? '' : `document[${generator.constant(DEFAULTS)}] = ${generator.constant(marksOf)}(defaults);`}
  ${layout.keepsExtras ? `document[${generator.constant(EXTRAS)}] = extras ?? {};` : ''}`;

/**
 * Twin of `construct`. It reads the variables `defaults` and `extras`, and sets `document`. Unless
 * it makes a copy, it lists in `touched` the fields in which the constructor has left something.
 */
export function emitConstruct(
  generator: Generator,
  layout: Layout,
  isCopy: boolean,
  isInTry = !isCopy,
): string {
  const { members } = layout;
  const owner = generator.constant(layout.owner);
  const self = generator.constant(layout);
  const content = emitContent(layout, isCopy);
  const touched = isCopy ? 'undefined' : 'touched = []';
  // A field that may be without a value keeps what the constructor gave it, which `fill` sees to.
  const isOpen = (member: Member): boolean =>
    !isCopy && member.bit === undefined && (!member.isRequired || holdsForeign(member) !== false);
  const isLeft = members.flatMap((member, index) =>
    isOpen(member) ? `(${variable(index)} === undefined && ${property(member)} !== undefined)` : [],
  );
  const stores = emitStores(generator, layout);
  if (!defersDefaults(layout)) {
    return `document = ${isInTry ? generator.construct(layout.owner) : `new ${owner}()`};
      if (${isLeft.join(' || ') || 'false'}) ${generator.constant(fill)}(${self}, document, ${content}, ${touched});
      else { ${stores} }`;
  }
  const site = generator.constant(underWay);
  return `const construction = ${content}, outerType = ${site}.pendingType, outerValues = ${site}.initialValues;
    ${site}.pendingType = ${owner}; ${site}.initialValues = construction;
    try { document = ${generator.construct(layout.owner)}; } finally { ${site}.pendingType = outerType; ${site}.initialValues = outerValues; }
    let isUsual = !(${['construction.hasRead', ...isLeft].join(' || ')});
    if (isUsual) try { ${emitDefine(generator, layout)} } catch { isUsual = false; }
    if (isUsual) { ${stores} }
    else document = ${generator.constant(fillDeferred)}(${self}, document, construction, ${touched});`;
}
