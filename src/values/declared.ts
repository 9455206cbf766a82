import { subclass } from '../engine/objects.js';
import { demand } from '../errors/declaration.js';

/** The body of a static hook that a subclass must override. */
export function missingHook(type: { readonly name: string }, hook: string): never {
  throw new TypeError(
    `${type.name} must override the static method ${hook}(), or be declared with .of()`,
  );
}

/** The values of an enum class, checked to be of its type. */
export function demandMembers(
  type: { readonly name: string },
  members: unknown,
  kind?: 'strings' | 'integers',
): readonly unknown[] {
  const place = `${type.name}: allowed values`;
  demand(Array.isArray(members) && members.length > 0, place, 'a list that is not empty', members);
  for (const member of kind ? members : []) {
    demand(
      kind === 'strings' ? typeof member === 'string' : Number.isSafeInteger(member),
      place,
      kind!,
      member,
    );
  }
  return members;
}

/** The subclass behind an enum's `.of(values)`. The list is checked at once, and each caller gets a copy. */
export function withMembers<Result>(
  base: { readonly name: string },
  values: unknown,
  kind?: 'strings' | 'integers',
): Result {
  const members = [...demandMembers(base, values, kind)];
  return subclass(base, { all: () => [...members] });
}
