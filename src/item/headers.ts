import { getOwn, type Data } from '../engine/objects.js';

// \s includes the byte-order mark. Text decoded as Latin-1 shows that mark as three letters.
const IGNORED = /^ï»¿|[\s_-]+/g;

// A mark in front of a quoted header also keeps CSV parsers from removing the quotes.
const MARKED_AND_QUOTED = /^(?:\ufeff|ï»¿)"(.*)"$/s;

const simplify = (header: string): string =>
  header.replace(MARKED_AND_QUOTED, '$1').replace(IGNORED, '').normalize().toLowerCase();

/** Finds the headers that spell a key differently. The work is done once for rows that are alike. */
export class Headers {
  private names: string[] = [];
  private readonly matches = new Map<string, string[]>();
  private isCurrent = false;

  nextRow(): void {
    this.isCurrent = false;
  }

  /** The headers of the current row that stand for `key`. More than one is ambiguous. */
  matching(row: Data, key: string): readonly string[] {
    if (Object.hasOwn(row, key)) return [key];
    if (!this.isCurrent) this.learn(Object.keys(row));
    let found = this.matches.get(key);
    if (!found) {
      const wanted = simplify(key);
      found = this.names.filter((name) => simplify(name) === wanted);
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
    return new Proxy(Object.isExtensible(row) ? row : { ...row }, {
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
