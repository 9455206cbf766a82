// A constructor may read a field's default. But a factory must not run for a field that is given a
// value, so while such a class is constructed to be filled in, its defaults are made on demand: the
// instance has only the fields before its first default, as the properties must come in the declared
// order. The prototype has an accessor for each default, and `undefined` for each other field.
import { DEFAULTS, type Instance } from '../engine/document-state.js';
import { defineData } from '../engine/objects.js';

const accessors = new WeakSet<object>();

/** Puts the accessor for a field on a prototype. `make` gives the value for the instance that asks. */
export function installDefaultAccessor(
  prototype: object,
  name: string,
  make: (document: Instance) => unknown,
): void {
  function set(this: Instance, value: unknown): void {
    defineData(this, name, value);
  }
  function get(this: Instance): unknown {
    // A prototype is no document.
    if (!Object.hasOwn(this, DEFAULTS)) return undefined;
    const value = make(this);
    set.call(this, value);
    return value;
  }
  accessors.add(get);
  Object.defineProperty(prototype, name, { get, set, configurable: true });
}

/** Whether the member of this name stands in for a field, and so is no collision for one. */
export function isStandIn(prototype: object | null, name: string): boolean {
  if (!prototype) return false;
  const descriptor: { get?: object; set?: object; value?: unknown } | undefined =
    Object.getOwnPropertyDescriptor(prototype, name);
  if (!descriptor) return isStandIn(Object.getPrototypeOf(prototype) as object, name);
  return descriptor.get
    ? accessors.has(descriptor.get)
    : !descriptor.set && descriptor.value === undefined;
}
