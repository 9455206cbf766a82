/** `userID` gives `user_id`, and `HTMLParser` gives `html_parser`. */
export const toSnakeCase = (name: string): string =>
  name.replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, '_').toLowerCase();

// Only declared names come here, so the list stays short.
const known = /* @__PURE__ */ new Map<string, string>();

/**
 * The same for a column or a variable, where `allowedIPs` gives `allowed_ips`. A name without small
 * letters, such as `K8S_NAMESPACE`, has its words apart already.
 */
export function toWords(name: string): string {
  if (!known.has(name)) {
    const plural = (_: string, next: string): string => `S${next && `_${next}`}`;
    const text = name.replace(/(?<=\p{Lu}{2})s(?!\p{Ll})(\p{Lu}?)/gu, plural);
    known.set(name, /\p{Ll}/u.test(name) ? toSnakeCase(text) : name.toLowerCase());
  }
  return known.get(name)!;
}
