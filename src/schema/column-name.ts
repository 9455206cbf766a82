// The type of a column's name. It follows `toWords` in `text/snake-case.ts`.

type IsCapital<Letter extends string> = Letter extends Lowercase<Letter> ? false : true;
type StartsSmall<Text extends string> = Text extends Capitalize<Text> ? false : true;

/** Whether a capital starts a word, by the character before it and the text after it. The `s` of `IPs` starts none. */
type StartsWord<Before extends string, After extends string> = Before extends `${number}`
  ? true
  : StartsSmall<Before> extends true
    ? true
    : IsCapital<Before> extends false
      ? false
      : After extends `s${infer Rest}`
        ? StartsSmall<Rest>
        : StartsSmall<After>;

type Words<
  Text extends string,
  Before extends string = '',
  Done extends string = '',
> = Text extends `${infer Letter}${infer After}`
  ? Words<
      After,
      Letter,
      `${Done}${[IsCapital<Letter>, StartsWord<Before, After>] extends [true, true] ? '_' : ''}${Lowercase<Letter>}`
    >
  : Done;

/** `displayName` gives `display_name`. */
export type ColumnName<Key extends string> = string extends Key
  ? string
  : Key extends Uppercase<Key> | Lowercase<Key>
    ? Lowercase<Key>
    : Words<Key>;
