/** `userID` gives `user_id`, and `HTMLParser` gives `html_parser`. */
export const toSnakeCase = (name: string): string =>
  name.replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, '_').toLowerCase();
