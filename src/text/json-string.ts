// eslint-disable-next-line no-control-regex -- JSON escapes them
const NEEDS_ESCAPE = /["\\\x00-\x1f\ud800-\udfff]/;
// Up to here, a loop over the characters beats starting the regular expression.
const MAX_SHORT_LENGTH = 16;

/** Whether JSON writes a string as it is, between its quotes. */
function isVerbatim(text: string): boolean {
  if (text.length > MAX_SHORT_LENGTH) return !NEEDS_ESCAPE.test(text);
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < 32 || code === 34 || code === 92 || code >= 0xd800) return false;
  }
  return true;
}

/** What `JSON.stringify` gives for a string, without the quotes. */
export const escapeJson = (text: string): string =>
  isVerbatim(text) ? text : JSON.stringify(text).slice(1, -1);
