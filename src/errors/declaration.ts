import { oneOf, quote } from './quote.js';

/** Throws the `TypeError` for a wrong argument or option, unless `holds`. */
export function demand(holds: unknown, place: string, rule: string, value: unknown): asserts holds {
  if (!holds) throw new TypeError(`${place}: expected ${rule}, got ${quote(value)}`);
}

/** Refuses anything but a function. */
export function demandFunction(value: unknown, place: string): void {
  demand(typeof value === 'function', place, 'a function', value);
}

/** Refuses the `this` of a static method that was passed on as a callback, and so has lost its class. */
export function demandClass(type: unknown): void {
  const rule = 'its class as this (pass (data) => C.parse(data), not C.parse)';
  demand(typeof type === 'function', 'A static method', rule, type);
}

/** Refuses a misspelt option, which would otherwise be a rule that silently never applies. */
export function demandOptions(options: unknown, place: string, names: readonly string[]): void {
  demand(typeof options === 'object' && options, place, 'an object of options', options);
  for (const name of Object.keys(options)) {
    if (!names.includes(name)) demand(false, place, `an option that is ${oneOf(names)}`, name);
  }
}
