// Postgres's literal for an array, such as `{a,"b c",NULL}`. pg and PGlite leave an array as that
// text if they do not know its element type, as with an enum.

const TOKEN = /\s*(?:([{},])|"((?:[^"\\]|\\.)*)"|([^{},"\\\s][^{},"\\]*))/sy;
// Postgres allows no more.
const MAX_DIMENSIONS = 6;

/** The elements of an array literal, as text or `null`. `undefined` if it is none. */
export function readPostgresArray(literal: string): unknown[] | undefined {
  // An array that does not count from 1 starts with its bounds, as in `[0:1]={a,b}`.
  const text = literal.replace(/^(?:\[-?\d+:-?\d+\])+=/, '').trim();
  const token = new RegExp(TOKEN);
  const open: unknown[][] = [[]];
  let previous: string | undefined = ',';
  while (token.lastIndex < text.length) {
    const [found, mark, quoted, bare] = token.exec(text) ?? [];
    const isElement = mark === undefined || mark === '{';
    const expectsElement = previous === ',' || (previous === '{' && mark !== '}');
    if (!found || isElement !== expectsElement || (open.length === 1 && mark !== '{')) {
      return undefined;
    }
    if (mark === '}') open.pop();
    else if (mark === '{') {
      const inner: unknown[] = [];
      open.at(-1)!.push(inner);
      if (open.push(inner) > MAX_DIMENSIONS + 1) return undefined;
    } else if (mark === undefined) {
      const word = bare?.trim();
      open.at(-1)!.push(quoted?.replace(/\\(.)/gs, '$1') ?? (/^null$/i.test(word!) ? null : word));
    }
    previous = mark;
  }
  return open.length === 1 ? (open[0]![0] as unknown[] | undefined) : undefined;
}

export const writePostgresArray = (elements: readonly (string | null)[]): string =>
  `{${elements.map((text) => (text === null ? 'NULL' : `"${text.replace(/["\\]/g, '\\$&')}"`)).join()}}`;
