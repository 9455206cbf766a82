import { unproxied, ValueLookup } from '../engine/is-equal-to.js';
import type { Pair } from './state.js';
import type { Inside } from './storage.js';

/**
 * The keys and values of a set or a map, as they are at each step. `move`, `sort` and `replaceAll`
 * give a collection new content. Then this goes on there, with what it has not yet come to.
 */
export function* livePairs(collection: Inside): IterableIterator<Pair> {
  const visited: unknown[] = [];
  let index = 0;
  for (;;) {
    const { content } = collection;
    const seen = visited.length > 0 && new ValueLookup(visited, collection['~state'].byInstant);
    const entries: IterableIterator<Pair> = content.entries();
    for (const pair of entries) {
      if (seen && seen.has(pair[0])) continue;
      yield content instanceof Map ? pair : [index++, pair[1]];
      if (unproxied(collection.content) !== unproxied(content)) break;
    }
    if (unproxied(collection.content) === unproxied(content)) return;
    // The old content no longer changes, so all before its iterator has been visited.
    const rest = [...entries].length;
    const keys = [...content.keys()];
    for (const key of keys.slice(0, keys.length - rest)) {
      if (!seen || !seen.has(key)) visited.push(key);
    }
  }
}

export function* liveValues(collection: Inside): IterableIterator<unknown> {
  for (const [, value] of livePairs(collection)) yield value;
}
