/** The static under which a document class keeps the option `name`. */
export const NAME: unique symbol = Symbol.for('modelwright.name');

interface Named {
  readonly name: string;
  readonly [NAME]?: string | undefined;
}

/** The option `name` of a class. In `class User extends Document.with(fields, { name })`, it is `User`'s. */
export function declaredNameOf(type: Named): string | undefined {
  const holder = Object.hasOwn(type, NAME) ? type : (Object.getPrototypeOf(type) as Named);
  return Object.hasOwn(holder, NAME) ? holder[NAME] : undefined;
}

/** What messages call a class. Bundlers rename a class that mentions itself, as in `_User`. */
export const nameOf = (type: Named): string =>
  declaredNameOf(type) ?? String(type.name).replace(/^_(?=\p{Lu})/u, '');
