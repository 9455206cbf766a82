import { compileSetter } from '../compiler/routines.js';
import { accessorName } from '../engine/accessor-name.js';
import { canGenerate } from '../engine/configure.js';
import { markDefault, type Instance } from '../engine/document-state.js';
import { defineHidden } from '../engine/objects.js';
import { isHidden } from '../engine/traits.js';
import { nameOf } from '../errors/class-name.js';
import { ErrorCode } from '../errors/error-code.js';
import { ValidationError } from '../errors/validation-error.js';
import { declarationOf } from '../fields/spec.js';
import { assignOne, memberOf } from './assign.js';
import { declarers, type DocumentType } from './declaration.js';

type Setter = (this: Instance, ...values: unknown[]) => Instance;

/** The setters that this file has made, to tell them from hand-written ones. */
const ours = new WeakSet<object>();

export const isHandWritten = (setter: object): boolean => !ours.has(setter);

/**
 * Gives each field a setter, on the class that first declares the field, so that a hand-written
 * one further down can call it with `super`.
 */
export function installSetters(type: DocumentType): void {
  const homes = new Map<string, DocumentType>();
  for (const declarer of declarers(type)) {
    for (const [name, spec] of Object.entries(declarer.fields)) {
      const home = homes.get(name) ?? declarer;
      homes.set(name, home);
      const key = accessorName('set', name);
      const present = home.prototype[key];
      if (present === undefined) install(home, key, firstCallSetter(home, key, name, spec));
      // A subclass changes the field's rules, so the setter must ask each document's own class.
      else if (home.fields[name] !== spec && ours.has(present as object)) {
        install(home, key, interpretedSetter(name));
      }
    }
  }
}

function install(home: DocumentType, key: string, setter: Setter): void {
  ours.add(setter);
  defineHidden(home.prototype, key, setter);
}

function interpretedSetter(name: string): Setter {
  return function (...values) {
    if (values.length !== 1) {
      const message = `its setter takes one argument, got ${values.length}`;
      throw new ValidationError(
        [{ path: [name], code: ErrorCode.callOneVar, message }],
        nameOf(this.constructor),
      );
    }
    assignOne(this, name, values[0]);
    return this;
  };
}

/** Most setters are never called, so each generates its code on its first call. */
function firstCallSetter(home: DocumentType, key: string, name: string, spec: unknown): Setter {
  const setter: Setter = function (...values) {
    const interpreted = interpretedSetter(name);
    // A spy may have taken its place.
    if (home.prototype[key] === setter) {
      install(home, key, (canGenerate() && generateSetter(name, spec, interpreted)) || interpreted);
    }
    return interpreted.apply(this, values);
  };
  return setter;
}

function generateSetter(name: string, spec: unknown, interpreted: Setter): Setter | undefined {
  const { codec, presence, isImmutable } = declarationOf(spec, name);
  if (isImmutable || isHidden(codec)) return undefined;
  const markSet = (document: Instance): void =>
    markDefault(document, memberOf(document, name).bit, false);
  return compileSetter(
    { slot: name, codec, markSet: presence === 'default' ? markSet : undefined },
    interpreted,
  );
}
