// Writes to a document, by name. Each validates everything before it changes anything.
import { ErrorCode } from '../errors/error-code.js';
import { ValidationError } from '../errors/validation-error.js';
import { Context, FAILED } from '../fields/context.js';
import { codecOfClass } from '../fields/model-protocol.js';
import type { DocumentType } from './declaration.js';
import { markDefault, type Instance } from './defaults-in-use.js';
import type { Member } from './member.js';

/** An error about one field of a document. */
export const fieldError = (
  document: object,
  name: string,
  code: ErrorCode,
  message: string,
): ValidationError =>
  new ValidationError([{ path: [name], code, message }], document.constructor.name);

export function memberOf(document: object, name: string): Member {
  const member = codecOfClass(document.constructor as DocumentType).byName.get(name);
  if (member) return member;
  throw fieldError(document, String(name), ErrorCode.noSuchProperty, 'is not a declared field');
}

/** Stores valid values. `undefined` brings the default back, if the field has one. */
export function store(document: Instance, writes: readonly (readonly [Member, unknown])[]): void {
  // A factory may throw, so every default is made before anything is stored.
  const values = writes.map(([member, value]) =>
    value === undefined ? member.draftDefault() : value,
  );
  writes.forEach(([{ name, bit }, value], index) => {
    document[name] = values[index];
    markDefault(document, bit, value === undefined);
  });
}

export function assign(document: Instance, entries: readonly (readonly [string, unknown])[]): void {
  const codec = codecOfClass(document.constructor as DocumentType);
  const context = new Context('set');
  codec.refuseUnknown(
    entries.map(([name]) => name),
    context,
    0,
  );
  const writes = entries.map(([name, input]) => {
    const member = codec.byName.get(name);
    const value = member?.read(input, context, 1);
    if (value === FAILED) context.locate(name, 0);
    return [member!, value] as const;
  });
  context.finish(writes, codec.owner);
  store(document, writes);
}
