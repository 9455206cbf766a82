// Pieces of code that several of a document's generated functions use.
import { emitAllocator } from '../engine/bare.js';
import { literal } from '../engine/generator.js';
import type { Generator } from '../engine/protocol.js';
import { underWay } from '../engine/reentry.js';
import { DEFAULTS, EXTRAS, marksOf, type Bits } from './defaults-in-use.js';
import type { Layout } from './layout.js';
import type { Member } from './member.js';

/** What a constructor is handed if it reads no costly default. */
export const NOTHING: readonly unknown[] = [];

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

export const hasCostlyDefault = ({ members }: Layout): boolean =>
  members.some((member) => member.hasCostlyDefault);

/** Twin of `Layout.construct`. It reads the variables `defaults` and `extras`, and sets `document`. */
export function emitConstruct(generator: Generator, layout: Layout, isExact: boolean): string {
  const { members, allDefaults, keepsExtras, owner } = layout;
  const values = members.map((_, index) => variable(index));
  const hidden = new Map<symbol, string>();
  if (allDefaults !== undefined) hidden.set(DEFAULTS, `${generator.constant(marksOf)}(defaults)`);
  if (keepsExtras) hidden.set(EXTRAS, 'extras ?? {}');

  if (layout.isBare) {
    if (!layout.allocator) {
      layout.allocator = emitAllocator(owner.prototype, [
        ...members.map(({ name }) => name),
        ...hidden.keys(),
      ]);
      // Once a property has held `undefined`, V8 keeps a float in it as it came, and does not copy it.
      new layout.allocator();
    }
    return `document = new ${generator.constant(layout.allocator)}(${[...values, ...hidden.values()].join()});`;
  }
  const general = `document = ${generator.constant(layout)}.construct([${values.join()}], ${allDefaults === undefined ? 'undefined' : 'defaults'}, extras, ${isExact});`;
  if (members.some((member) => member.isReadEarly && member.hasCostlyDefault)) return general;
  const construct = `document = new ${generator.constant(owner)}();`;
  const fill = `${eachMember(layout, (member, value) => `${isExact ? '' : `if (${value} !== undefined) `}${property(member)} = ${value};`)}
    ${Array.from(hidden, ([key, value]) => `document[${generator.constant(key)}] = ${value};`).join('')}`;
  if (!hasCostlyDefault(layout)) return construct + fill;
  const site = generator.constant(underWay);
  return `if (${site}.type === undefined) {
      ${site}.type = ${generator.constant(owner)}; ${site}.parcel = ${generator.constant(NOTHING)};
      try { ${construct} } finally { ${site}.type = undefined; }
      ${fill}
    } else ${general}`;
}
