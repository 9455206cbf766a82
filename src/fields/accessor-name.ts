/** `set` and `postal_code` give `setPostalCode`. An empty prefix leaves the name as it is. */
export const accessorName = (prefix: string, name: string): string =>
  (prefix && prefix + name.replace(/(?:^|[_-])[_-]*(.?)/gs, capitalise)) || name;

const capitalise = (_: string, first: string): string => first.toUpperCase();

type PascalCase<Name extends string> = Name extends `${infer Head}_${infer Tail}`
  ? `${PascalCase<Head>}${PascalCase<Tail>}`
  : Name extends `${infer Head}-${infer Tail}`
    ? `${Capitalize<Head>}${PascalCase<Tail>}`
    : Capitalize<Name>;

/** The type-level twin of `accessorName`. */
export type AccessorName<Prefix extends string, Name> = Prefix extends ''
  ? Name & string
  : `${Prefix}${PascalCase<`${Name & (string | number)}`>}`;
