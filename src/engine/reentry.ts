// The only state of an operation that does not travel as an argument.
//
// The library calls a user's constructor, hook or override, and that code calls back with no
// argument that could carry anything: `super()`, `this.child.doValidate()`, `super.toJSON()`. What
// the inner call must know about the outer one waits here. Each entry names its class or instance,
// so an unrelated call ignores it, and each is put back in a `finally`, so nesting and throwing are
// safe. Nothing here outlives a synchronous call.
import type { Context } from './protocol.js';

/** A call of a user's method. */
export interface Call {
  readonly subject: object;
  readonly context: Context;
  readonly depth: number;
  /** Whether it is an override that shapes output, as opposed to a `validate()`. */
  readonly isOutput: boolean;
}

export const underWay: {
  call: Call | undefined;
  /** The class that is being constructed to be filled in, and what its base constructor needs. */
  type: object | undefined;
  parcel: unknown;
} = { call: undefined, type: undefined, parcel: undefined };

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

/** Runs `construct`, in which the base constructor of `type` can take the parcel, once. */
export function handOver<T>(type: object, parcel: unknown, construct: () => T): T {
  const { type: outerType, parcel: outerParcel } = underWay;
  underWay.type = type;
  underWay.parcel = parcel;
  try {
    return construct();
  } finally {
    underWay.type = outerType;
    underWay.parcel = outerParcel;
  }
}

/** Whether `underWay.parcel` is for this construction. A plain `new` has none. */
export function takeOver(type: object): boolean {
  if (underWay.type !== type) return false;
  underWay.type = undefined;
  return true;
}
