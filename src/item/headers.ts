import { getOwn, isPlainObject, type Data } from '../engine/objects.js';
import { quote } from '../errors/quote.js';

// \s includes the byte-order mark. Text decoded as Latin-1 shows that mark as three letters.
const IGNORED = /^ï»¿|[\s_-]+/g;

// A mark in front of a quoted header also keeps CSV parsers from removing the quotes.
const MARKED_AND_QUOTED = /^(?:\ufeff|ï»¿)"(.*)"$/s;

const MARK = /^(?:\ufeff|ï»¿)/;

const unmark = (header: string): string =>
  header.replace(MARKED_AND_QUOTED, '$1').replace(MARK, '');

/** Whether a key of the row starts with a byte-order mark. */
export function isMarked(row: Data): boolean {
  for (const key in row) if (key.charCodeAt(0) >= 0xef && MARK.test(key)) return true;
  return false;
}

/** The keys of a row that differ from `key` by a byte-order mark alone. */
export const markedKey = (row: Data, key: string): string[] =>
  isMarked(row) ? Object.keys(row).filter((name) => unmark(name) === key) : [];

export const ambiguous = (names: readonly string[]): string =>
  `matches the headers ${names.map(quote).join(' and ')}: rename all but one`;

export const simplify = (header: string): string =>
  header.replace(MARKED_AND_QUOTED, '$1').replace(IGNORED, '').normalize().toLowerCase();

/** Finds the headers that spell a key differently. The work is done once for rows that are alike. */
export class Headers {
  private names: string[] = [];
  private readonly matches = new Map<string, string[]>();
  private isCurrent = false;
  private readonly reduce: (header: string) => string;

  /** With `isStrict`, a header may differ from its key by a byte-order mark alone. */
  constructor(isStrict = false) {
    this.reduce = isStrict ? unmark : simplify;
  }

  nextRow(): void {
    this.isCurrent = false;
  }

  /** The headers of the current row that stand for `key`. More than one is ambiguous. */
  matching(row: Data, key: string): readonly string[] {
    if (Object.hasOwn(row, key)) return [key];
    if (!this.isCurrent) this.learn(Object.keys(row));
    let found = this.matches.get(key);
    if (!found) {
      const wanted = this.reduce(key);
      found = this.names.filter((name) => this.reduce(name) === wanted);
      this.matches.set(key, found);
    }
    return found;
  }

  /** The row as a hand-written builder sees it: it too may read a header by its plain spelling. */
  view(row: Data, refuse: (key: string, names: readonly string[]) => never): Data {
    const find = (key: string | symbol): string | undefined => {
      if (typeof key === 'symbol') return undefined;
      const names = this.matching(row, key);
      return names.length > 1 ? refuse(key, names) : names[0];
    };
    return new Proxy(Object.isExtensible(row) || !isPlainObject(row) ? row : { ...row }, {
      get: (target, key): unknown =>
        getOwn(target, key as string) ?? Reflect.get(target, find(key) ?? key),
      has: (target, key) => Reflect.has(target, find(key) ?? key),
      getOwnPropertyDescriptor: (target, key) =>
        Reflect.getOwnPropertyDescriptor(target, find(key) ?? key),
    });
  }

  private learn(names: string[]): void {
    this.isCurrent = true;
    if (
      names.length === this.names.length &&
      names.every((name, index) => name === this.names[index])
    ) {
      return;
    }
    this.names = names;
    this.matches.clear();
  }
}
