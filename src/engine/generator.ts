// Generated code exists to give each class its own property accesses: V8 then sees one shape at
// each of them, where the interpreter's shared loop shows it all shapes at once. V8 inlines up to
// a budget of bytecode, so even a built-in function is called as a constant, which is shorter.
import type { Codec, Constant, Operation } from './codec.js';
import { FAILED, type Step } from './context.js';

/** The only way for a user's text to enter generated code. */
export const literal = (value: unknown): string => JSON.stringify(value);

let units = 0;

/** Compiles one function. `head` is its name, which profiles show, and its parameters. */
export function generate<F>(head: string, emitBody: (constant: Constant) => string): F {
  const constants = new Map<unknown, string>([[FAILED, 'FAILED']]);
  const body = emitBody((value) => {
    if (!constants.has(value)) constants.set(value, `constant${constants.size}`);
    return constants.get(value)!;
  });
  // V8 shares what it learns between functions of equal source, so each unit is numbered.
  const source = `"use strict"; return function ${head} {${body}} // ${++units}`;
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- this is the code generator
  const link = new Function(...constants.values(), source) as (...constants: unknown[]) => F;
  return link(...constants.keys());
}

/**
 * Statements that replace `variable` with the result of an operation, and put any fault under the
 * expression `key`. `steps` gets whatever the codec's shortcut does not cover.
 */
export function emitMember(
  codec: Codec,
  variable: string,
  key: string,
  constant: Constant,
  operation: Operation,
  steps: Record<Operation, Step> = codec,
): string {
  const { when, then } = codec.emitRead(variable, constant, operation);
  const slow = `${variable} = context.member(${constant(steps[operation])}, ${variable}, ${key}, depth);`;
  const fast = `else if ((${variable} = ${then}) === FAILED) context.locate(${key}, depth);`;
  return `if (!(${when})) ${slow} ${then ? fast : ''}`;
}

/**
 * The first statements of a function that goes into the container in the variable `input`. `or`
 * is a further reason to check the limits, and ends in `||`.
 */
export const emitEntry = (or = ''): string =>
  `if ((${or} depth >= context.maxDepth) && context.refuses(input, depth)) return FAILED; const faults = context.faults;`;

/**
 * A condition under which reading `keys` from the variable `input` cannot reach a prototype: it is
 * an object literal, and nobody has put those keys on `Object.prototype`. Optimised code settles
 * all of it with one shape check, for which reading `constructor` comes first, and without `?.`.
 * A key that is there already, such as `toString`, is left out, and needs `getOwn`.
 */
export function ownsKeys(keys: readonly string[], constant: Constant): string {
  const root = constant(Object.prototype);
  let condition = `input != null && input.constructor === Object && ${constant(Object.getPrototypeOf)}(input) === ${root}`;
  for (const key of keys) {
    if (!(key in Object.prototype)) condition += ` && ${root}[${literal(key)}] === undefined`;
  }
  return condition;
}
