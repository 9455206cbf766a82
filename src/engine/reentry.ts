// All state of an operation that does not travel as an argument.
//
// The library calls a user's constructor, hook or override, and that code calls back with no
// argument that could carry anything: `super()`, `this.child.doValidate()`, `super.toJSON()`. What
// the inner call must know about the outer one waits in `underWay`. It is put back in a `finally`,
// so nesting and throwing are safe, and nothing in it outlives a synchronous call.
import { Context } from './context.js';
import { demandDepth } from './limits.js';
import { WIRE } from './source.js';

interface UnderWay {
  /** How many calls of a user's code are open. */
  readonly calls: number;
  /** The outermost operation that is waiting for a hook or an override. */
  readonly operation?: Context;
  /** The document whose `validate()` is running. */
  readonly subject?: object;
  /** The class that is being constructed, and what its base constructor needs. */
  type?: object | undefined;
  readonly parcel?: unknown;
}

export let underWay: UnderWay = { calls: 0 };

/** Runs a user's code, with these entries in place. */
export function during<T>(entries: Partial<UnderWay>, run: () => T): T {
  const outer = underWay;
  // A cycle may lead through a user's methods, where each step starts counting its depth anew.
  demandDepth(outer.calls);
  underWay = { operation: outer.operation!, calls: outer.calls + 1, ...entries };
  try {
    return run();
  } finally {
    underWay = outer;
  }
}

/** What waits for the base constructor of this class. It is given once; a plain `new` gets nothing. */
export function takeParcel(type: object): unknown {
  if (underWay.type !== type) return undefined;
  underWay.type = undefined;
  return underWay.parcel;
}

let spare = new Context(WIRE);

/**
 * The context of a `parse` without options. Making one would cost a small document a quarter of
 * its time, so the caller clears `isLent` if it ends as clean as it began, and it is used again.
 */
export function lendContext(): Context {
  if (spare.isLent) spare = new Context(WIRE);
  spare.isLent = true;
  return spare;
}
