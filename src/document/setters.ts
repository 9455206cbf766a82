import { accessorName } from '../engine/accessor-name.js';
import { canGenerate } from '../engine/configure.js';
import { createContext, SETTER } from '../engine/context.js';
import { CodeGenerator, literal } from '../engine/generator.js';
import { codecOf } from '../engine/model-codec.js';
import { defineHidden } from '../engine/objects.js';
import { nameOf } from '../errors/class-name.js';
import { ErrorCode } from '../errors/error-code.js';
import { ValidationError } from '../errors/validation-error.js';
import { declarationOf } from '../fields/spec.js';
import { assign, memberOf } from './assign.js';
import { declarers, type DocumentType } from './declaration.js';
import { DEFAULTS, markDefault, type Instance } from './defaults-in-use.js';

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
    assign(this, { [name]: values[0] });
    return this;
  };
}

/** Most setters are never called, so each generates its code on its first call. */
function firstCallSetter(home: DocumentType, key: string, name: string, spec: unknown): Setter {
  const setter: Setter = function (...values) {
    const interpreted = interpretedSetter(name);
    // A spy may have taken its place.
    if (home.prototype[key] === setter) {
      install(home, key, (canGenerate() && emitSetter(name, spec, interpreted)) || interpreted);
    }
    return interpreted.apply(this, values);
  };
  return setter;
}

/** Stores a value that needs no user's code to accept it, and leaves all else to `interpreted`. */
function emitSetter(name: string, spec: unknown, interpreted: Setter): Setter | undefined {
  const { codec, presence, isImmutable } = declarationOf(spec, name);
  if (isImmutable) return undefined;
  const generator = new CodeGenerator(SETTER);
  const shortcut = generator.shortcut(codec, 'value');
  if (!shortcut) return undefined;
  const { when, then, isSure } = shortcut;
  const markSet = (document: Instance): void =>
    markDefault(document, memberOf(document, name).bit, false);
  const store = `this[${literal(name)}] = value;
    ${presence === 'default' ? `if (this[${generator.constant(DEFAULTS)}].bits) ${generator.constant(markSet)}(this);` : ''}
    return this;`;
  const slow = `return ${generator.constant(interpreted)}.apply(this, arguments);`;
  if (!then) {
    return generator.compile(
      'set',
      'value',
      `if (arguments.length !== 1 || !(${when})) ${slow} ${store}`,
    );
  }
  const fail = `{ context.locate(${literal(name)}, 0, ${generator.constant(codec)}); throw context.error(${generator.constant(codecOf)}(this)); }`;
  return generator.compile(
    'set',
    'value',
    `const context = ${generator.constant(createContext)}(${generator.constant(SETTER)}), depth = 0;
    if (arguments.length !== 1 || value === undefined || !(${when})) ${slow}
    value = ${then};
    ${isSure ? '' : `if (value === FAILED) ${fail}`}
    ${store}`,
  );
}
