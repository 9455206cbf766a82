// How a value object comes to be. Its hooks are instance methods, and may use the fields of a
// subclass, which do not exist yet while the base constructor runs. So the hooks run on a finished
// draft, and the draft is handed out only if they left its value as it was.
import type { Refinement } from '../engine/plan.js';
import { claimConstruction, constructWith, underWay } from '../engine/reentry.js';

/** The method that runs the rules and hooks on a draft's value, and gives the value to keep. */
export const REFINE: unique symbol = Symbol('refine');

/** The property that holds the value. It has this one name in single and array values. */
export interface Holder {
  value: unknown;
  [REFINE](answers?: Refinement): unknown;
}

export interface ValueType {
  readonly name: string;
  readonly prototype: Holder;
  new (value: unknown): Holder;
}

/** An instance of a value that is known to be valid. No hook runs. */
export const trusted = (type: ValueType, value: unknown): Holder =>
  constructWith(type, value, () => new type(value));

/** A valid instance, or an error. Each hook runs once. */
export function create(type: ValueType, input: unknown): Holder {
  // Without an initial value, the draft holds whatever its constructor passes up.
  return finish(
    type,
    constructWith(type, undefined, () => new type(input)),
  );
}

/** Runs those of a draft's hooks that have not answered yet, and gives the instance to keep. */
export function finish(type: ValueType, draft: Holder, answers?: Refinement): Holder {
  const value = draft[REFINE](answers);
  return Object.is(value, draft.value) ? draft : trusted(type, value);
}

/** What the base constructor stores. Called with `new`, it has a twin do the checking. */
export const valueToHold = (type: ValueType, input: unknown): unknown =>
  claimConstruction(type) ? (underWay.initialValues ?? input) : trusted(type, input)[REFINE]();
