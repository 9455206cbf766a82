// How a value object comes to be. Its hooks are instance methods, and may use the fields of a
// subclass, which do not exist yet while the base constructor runs. So the hooks run on a finished
// draft, and the draft is handed out only if they left its value as it was.
import type { CodecSource } from '../fields/model-protocol.js';

/** The method that runs the rules and hooks on a draft's value, and gives the value to keep. */
export const REFINE: unique symbol = Symbol('refine');

/** The property that holds the value. It has this one name in single and array values. */
export interface Holder {
  value: unknown;
  [REFINE](): unknown;
}

export interface ValueType extends CodecSource {
  new (value: unknown): Holder;
}

let order: { readonly type: object; readonly settle: (input: unknown) => unknown } | undefined;

function assemble(type: ValueType, value: unknown, settle: (input: unknown) => unknown): Holder {
  const outer = order;
  order = { type, settle };
  try {
    return new type(value);
  } finally {
    order = outer;
  }
}

/** An instance of a value that is known to be valid. No hook runs. */
export const trusted = (type: ValueType, value: unknown): Holder =>
  assemble(type, value, () => value);

/** A valid instance, or an error. Each hook runs once. */
export function create(type: ValueType, input: unknown): Holder {
  const draft = assemble(type, input, (given) => given);
  const value = draft[REFINE]();
  return Object.is(value, draft.value) ? draft : trusted(type, value);
}

/** What the base constructor stores. Called with `new`, it has a twin do the checking. */
export function valueToHold(type: ValueType, input: unknown): unknown {
  if (order?.type !== type) return trusted(type, input)[REFINE]();
  const { settle } = order;
  order = undefined;
  return settle(input);
}
