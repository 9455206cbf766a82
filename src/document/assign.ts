// Writes to a document, by name. Each validates everything before it changes anything.
import { Context } from '../engine/context.js';
import { DRAFT } from '../engine/source.js';
import { NO_SUCH_PROPERTY, type ErrorCode } from '../errors/error-code.js';
import { ValidationError } from '../errors/validation-error.js';
import { markDefault, type Instance } from './defaults-in-use.js';
import { layoutOf, refuseUnknown } from './layout.js';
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
  const member = layoutOf(document).byName.get(name);
  if (member) return member;
  throw fieldError(document, String(name), NO_SUCH_PROPERTY, 'is not a declared field');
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
  const { owner, byName } = layoutOf(document);
  const context = new Context(DRAFT);
  refuseUnknown(
    byName,
    entries.map(([name]) => name),
    context,
    0,
  );
  const writes = entries.map(([name, input]) => {
    const member = byName.get(name);
    return [member!, member && context.member(member.read, input, name, 0)] as const;
  });
  store(document, context.finish(writes, owner));
}
