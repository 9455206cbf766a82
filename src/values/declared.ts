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

/** The subclass behind each `.of(...)`, with one static hook filled in. Its callers give its type. */
export function withHook<Result>(base: object, hook: string, give: () => unknown): Result {
  const parent = base as new () => object;
  return Object.defineProperties(class extends parent {}, {
    name: { value: parent.name },
    [hook]: { value: give, writable: true, configurable: true },
  }) as Result;
}

/** As `withHook`, for `all()`. The list is checked at once, and each caller gets a copy. */
export function withMembers<Result>(
  base: { readonly name: string },
  values: unknown,
  kind?: 'strings' | 'integers',
): Result {
  const members = [...demandMembers(base, values, kind)];
  return withHook(base, 'all', () => [...members]);
}
