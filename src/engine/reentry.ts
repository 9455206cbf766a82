// The only state of an operation that does not travel as an argument.
//
// The library calls a user's constructor, hook or override, and that code calls back with no
// argument that could carry anything: `super()`, `this.child.doValidate()`, `super.toJSON()`. What
// the inner call must know about the outer one waits here. Each entry names its class or instance,
// so an unrelated call ignores it, and each is put back however the call ends, so nesting and throwing are
// safe. Nothing here outlives a synchronous call.
import type { Context } from './protocol.js';

/** A call of a user's method. */
export interface Call {
  readonly subject: object;
  /** Generated code makes its context only if this is asked for it. */
  readonly operation: { readonly context: Context };
  readonly depth: number;
  /** Whether it is an override that shapes output, as opposed to a `validate()`. */
  readonly isOutput: boolean;
}

export const underWay: {
  call: Call | undefined;
  /** The class that is being constructed to be filled in. Its base constructor clears this. */
  pendingType: object | undefined;
  /** What that construction starts from. */
  initialValues: unknown;
  /** How many `field.lazy` functions have led to the one that is running. */
  lazyGeneration: number;
} = { call: undefined, pendingType: undefined, initialValues: undefined, lazyGeneration: 0 };

/** Calls a method of the subject. */
export function callOut(call: Call, method: string): unknown {
  const outer = underWay.call;
  underWay.call = call;
  try {
    return (call.subject as Record<string, () => unknown>)[method]!();
  } finally {
    underWay.call = outer;
  }
}

/** Runs `construct`, in which the base constructor of `type` can claim the initial values, once. */
export function constructWith<T>(type: object, initialValues: unknown, construct: () => T): T {
  const { pendingType: outerType, initialValues: outerValues } = underWay;
  underWay.pendingType = type;
  underWay.initialValues = initialValues;
  try {
    return construct();
  } finally {
    underWay.pendingType = outerType;
    underWay.initialValues = outerValues;
  }
}

/** Whether `underWay.initialValues` are for this construction. A plain `new` has none. */
export function claimConstruction(type: object): boolean {
  if (underWay.pendingType !== type) return false;
  underWay.pendingType = undefined;
  return true;
}

/** Whether a constructor that the library has called with initial values is running. */
export const isConstructing = (): boolean =>
  underWay.pendingType !== undefined || underWay.initialValues !== undefined;

/** For generated code, which starts a construction only while there is no other. */
export function endConstruction(): void {
  underWay.pendingType = underWay.initialValues = undefined;
}
