import { compileGetter, compileSetter } from '../compiler/routines.js';
import { accessorName } from '../engine/accessor-name.js';
import { canGenerate } from '../engine/configure.js';
import { defineHidden, lineage, type Data } from '../engine/objects.js';
import { nameOf } from '../errors/class-name.js';
import { demand } from '../errors/declaration.js';
import { ErrorCode } from '../errors/error-code.js';
import { ValidationError } from '../errors/validation-error.js';
import { propertyNames, slotOf, type ItemType } from './declaration.js';

type Method = (this: Data, ...values: unknown[]) => unknown;

interface Accessor {
  readonly interpreted: Method;
  readonly compile: () => Method | undefined;
}

const accessorsByClass = new WeakMap<ItemType, ReadonlyMap<string, Accessor>>();

function getterOf(name: string): Accessor {
  const slot = slotOf(name);
  return {
    interpreted() {
      return this[slot];
    },
    compile: () => compileGetter(slot),
  };
}

function setterOf(name: string): Accessor {
  const slot = slotOf(name);
  const interpreted: Method = function (...values) {
    if (values.length !== 1) {
      const message = `its setter takes one argument, got ${values.length}`;
      throw new ValidationError(
        [{ path: [name], code: ErrorCode.callOneVar, message }],
        nameOf(this.constructor),
      );
    }
    this[slot] = values[0];
    return this;
  };
  return { interpreted, compile: () => compileSetter({ slot }, interpreted) };
}

function declareAccessors(type: ItemType): Map<string, Accessor> {
  const { GETTER_PREFIX, SETTER_PREFIX } = type;
  demand(
    typeof GETTER_PREFIX === 'string',
    `${type.name}: getter prefix`,
    'a string',
    GETTER_PREFIX,
  );
  demand(
    typeof SETTER_PREFIX === 'string',
    `${type.name}: setter prefix`,
    'a string',
    SETTER_PREFIX,
  );
  const base = lineage(type)[0]!.prototype;
  const accessors = new Map<string, Accessor>();
  for (const name of propertyNames(type)) {
    for (const [prefix, accessor] of [
      [GETTER_PREFIX, getterOf(name)],
      [SETTER_PREFIX, setterOf(name)],
    ] as const) {
      const key = accessorName(prefix, name);
      // A method named `then` would make every item look like a promise.
      if (key in base || key === 'then' || accessors.has(key)) {
        throw new TypeError(
          `${type.name}.${name} collides with the member ${key}: rename the property, or change the prefix`,
        );
      }
      accessors.set(key, accessor);
    }
  }
  return accessors;
}

/**
 * Makes the accessors of a class and its ancestors ordinary methods, each on the first class that
 * has it. All come at once, because `in` gives a Proxy no clue as to which class is asking.
 */
export function installAccessors(type: ItemType): ReadonlyMap<string, Accessor> {
  const known = accessorsByClass.get(type);
  if (known) return known;
  const parent = Object.getPrototypeOf(type) as ItemType;
  if ('PROPERTIES' in parent) installAccessors(parent);

  const { prototype } = type;
  const accessors = declareAccessors(type);
  accessorsByClass.set(type, accessors);
  for (const [key, accessor] of accessors) {
    if (!(key in prototype)) defineHidden(prototype, key, firstCall(prototype, key, accessor));
  }
  // With each slot known here, assigning it to a new item never has to ask the Proxy.
  for (const slot of propertyNames(type).map(slotOf)) {
    if (!(slot in prototype)) defineHidden(prototype, slot, null);
  }
  return accessors;
}

/** Generates the accessor on its first call, so that `configure` can still come before. */
function firstCall(prototype: Data, key: string, accessor: Accessor): Method {
  const method: Method = function (...values) {
    // A spy may have taken its place.
    if (prototype[key] === method) {
      defineHidden(prototype, key, (canGenerate() && accessor.compile()) || accessor.interpreted);
    }
    return accessor.interpreted.apply(this, values);
  };
  return method;
}

/**
 * The root of every item's prototype chain. A look-up gets here before its class has been used, or
 * through `super` from a hand-written accessor that stands where the generated one would.
 */
export const createAccessorRoot = (): object =>
  new Proxy(
    {},
    {
      get(target, key, receiver: object): unknown {
        if (typeof key === 'symbol' || key in target) return Reflect.get(target, key, receiver);
        const type = receiver.constructor as ItemType;
        if (!('PROPERTIES' in type)) return undefined;
        return installAccessors(type).get(key)?.interpreted;
      },
    },
  );
