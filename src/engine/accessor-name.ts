/** `set` and `postal_code` give `setPostalCode`. An empty prefix leaves the name as it is. */
export const accessorName = (prefix: string, name: string): string =>
  (prefix && prefix + name.replace(/(?:^|[_-])[_-]*(.?)/gs, capitalise)) || name;

const capitalise = (_: string, first: string): string => first.toUpperCase();

type PascalCase<Name extends string> = Name extends `${infer Head}_${infer Tail}`
  ? `${PascalCase<Head>}${PascalCase<Tail>}`
  : Name extends `${infer Head}-${infer Tail}`
    ? `${Capitalize<Head>}${PascalCase<Tail>}`
    : Capitalize<Name>;

/** `accessorName` for a prefix that is not empty. Most names have no separator, and take the short way. */
export type AccessorName<
  Prefix extends string,
  Name,
> = Name extends `${string}${'_' | '-'}${string}`
  ? `${Prefix}${PascalCase<Name>}`
  : Name extends string
    ? `${Prefix}${Capitalize<Name>}`
    : `${Prefix}${Name & number}`;
