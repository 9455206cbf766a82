// Pieces of code that several of a document's generated functions use.
import { literal } from '../engine/generator.js';
import type { Generator } from '../engine/protocol.js';
import { underWay } from '../engine/reentry.js';
import { DEFAULTS, EXTRAS, marksOf, type Bits } from './defaults-in-use.js';
import type { Layout } from './layout.js';
import type { Member } from './member.js';

const NOTHING: readonly unknown[] = [];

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
  const [self, owner] = [generator.constant(layout), generator.constant(layout.owner)];
  const fill = `${eachMember(layout, (member, value) => {
    const isSure =
      isExact ||
      member.bit !== undefined ||
      (member.isRequired && member.inner.kind !== 'other' && member.inner.kind !== 'wrapper');
    return `${isSure ? '' : `if (${value} !== undefined) `}${property(member)} = ${value};`;
  })}
    ${layout.allDefaults === undefined ? '' : `document[${generator.constant(DEFAULTS)}] = ${generator.constant(marksOf)}(defaults);`}
    ${layout.keepsExtras ? `if (extras) document[${generator.constant(EXTRAS)}] = extras;` : ''}`;
  if (!hasCostlyDefault(layout)) return `document = new ${owner}(); ${fill}`;
  const site = generator.constant(underWay);
  const values = eachMember(layout, (_, value) => value, ', ');
  return `if (${self}.fillsPlainly && ${site}.type === undefined) {
      ${site}.type = ${owner}; ${site}.parcel = ${generator.constant(NOTHING)};
      try { document = new ${owner}(); } finally { ${site}.type = undefined; }
      ${fill}
    } else document = ${self}.construct([${values}], defaults, extras, ${isExact});`;
}
