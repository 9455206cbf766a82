import { nameOf } from './class-name.js';
import { wording } from './wording.js';

const MAX_QUOTED_LENGTH = 60;
const MAX_LISTED_VALUES = 20;

// What JSON.stringify lets through, yet moves a cursor, turns text around or cannot be seen.
const INVISIBLE = /[\x7f-\x9f\u200b-\u200f\u2028-\u202e\u2066-\u2069\ufeff]/g;

const cut = (text: string): string =>
  text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text;

/** Shows any value in a message: short, on one line, and without running any of its code. */
export function quote(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(cut(value)).replace(
      INVISIBLE,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
  }
  if (typeof value === 'bigint') return cut(`${value}n`);
  if (typeof value === 'function' || typeof value === 'symbol') return `a ${typeof value}`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return 'an array';
  if (value instanceof Date) return isNaN(+value) ? 'an invalid Date' : value.toISOString();
  const type = (Object.getPrototypeOf(value) as object | null)?.constructor;
  const name = typeof type === 'function' && nameOf(type);
  return name && name !== 'Object' ? `an instance of ${name}` : 'an object';
}

/** The sentence that most messages use: `expected a number, got "12,5"`. */
export const expected = (what: string, value: unknown, quotes = wording.quoteValues): string =>
  `expected ${what}${quotes ? `, got ${quote(value)}` : ''}`;

/** `one of "free", "paid"`. A long list is cut, and ends in `…`. */
export function oneOf(values: readonly unknown[], show = quote): string {
  const listed = values.slice(0, MAX_LISTED_VALUES).map(show).join(', ');
  return `one of ${listed}${values.length > MAX_LISTED_VALUES ? ', …' : ''}`;
}

/** `an instance of Gig`. If `value` is one of another class of that name, it says so. */
export function anInstanceOf(type: { readonly name: string }, value: unknown): string {
  const words = `an instance of ${nameOf(type)}`;
  return typeof value === 'object' && quote(value) === words
    ? `${words} (there are two classes of this name, as after a hot reload or if a module is loaded twice)`
    : words;
}
