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

/** Stores a valid value. `undefined` brings the default back, if the field has one. */
export function store(document: Instance, member: Member, value: unknown): void {
  const isDefault = value === undefined && member.bit !== undefined;
  document[member.name] = isDefault ? member.draftDefault() : value;
  markDefault(document, member.bit, isDefault);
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
  for (const [member, value] of writes) store(document, member, value);
}
