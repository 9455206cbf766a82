import { isValueObject } from '../engine/is-equal-to.js';
import { nameOf } from '../errors/class-name.js';
import { oneOf } from '../errors/quote.js';
import type { ElementRules } from './array-value-codec.js';
import { show } from './elements.js';
import { fingerprint } from './fingerprint.js';

const withClass = (value: unknown): string =>
  isValueObject(value) ? `${nameOf(value.constructor)}(${show(value)})` : show(value);

function refusal(members: readonly unknown[], element: unknown, quotes: boolean): string {
  // A value object is shown as its raw value, unless the refused value would then seem to be allowed.
  const write =
    quotes && members.some((member) => show(member) === show(element)) ? withClass : show;
  return `expected ${oneOf(members, write)}${quotes ? `, got ${write(element)}` : ''}`;
}

/** The rule of an enum array: each element equals one of `members`. */
export function admitMembers(members: readonly unknown[]): ElementRules['admit'] {
  const allowed = new Set(members.map((member) => fingerprint(member)));
  return (element, context) =>
    allowed.has(fingerprint(element))
      ? element
      : context.fail('enum', (quotes) => refusal(members, element, quotes), { values: members });
}
