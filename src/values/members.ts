import { oneOf } from '../errors/quote.js';
import type { ElementRules } from './array-value-codec.js';
import { show } from './elements.js';
import { fingerprint } from './fingerprint.js';

/** The rule of an enum array: each element equals one of `members`. */
export function admitMembers(members: readonly unknown[]): ElementRules['admit'] {
  const allowed = new Set(members.map((member) => fingerprint(member)));
  return (element, context) =>
    allowed.has(fingerprint(element))
      ? element
      : context.fail(
          'enum',
          (quotes) => `expected ${oneOf(members, show)}${quotes ? `, got ${show(element)}` : ''}`,
          { values: members },
        );
}
