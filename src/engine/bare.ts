// Most classes add methods to ours, but no constructor and no class field. Constructing such a
// **bare** class runs none of the user's code, so an instance may as well be made directly from its
// values: with no chain of constructors, no second store to each property, and nothing to catch.
import { CodeGenerator } from './generator.js';
import type { Data } from './objects.js';

/**
 * What the source text of a class, and of its ancestors below `base`, tells: `true` if every body is
 * empty, `false` if one may have a constructor or a private member, and otherwise `undefined`. Then
 * only an instance can tell whether there is a class field.
 */
export function looksBare(type: object, base: unknown): boolean | undefined {
  let verdict: boolean | undefined = true;
  for (let each = type; each !== base; each = Object.getPrototypeOf(each) as object) {
    const text = Function.prototype.toString.call(each);
    if (!text.startsWith('class')) return false;
    if (/\{\s*\}$/.test(text.slice(-40))) continue;
    if (/(?<!\.)\bconstructor\b|#/.test(text)) return false;
    verdict = undefined;
  }
  return verdict;
}

export type Allocator = new (...values: unknown[]) => Data;

/** A constructor of objects with this prototype, which takes the value of each key in turn. */
export function emitAllocator(prototype: object, keys: readonly PropertyKey[]): Allocator {
  const generator = new CodeGenerator();
  const stores = keys.map((key, index) => {
    const name = typeof key === 'string' ? JSON.stringify(key) : generator.constant(key);
    return `this[${name}] = value${index};`;
  });
  const allocator = generator.compile<Allocator>(
    'Instance',
    keys.map((_, index) => `value${index}`).join(),
    stores.join(''),
  );
  return Object.assign(allocator, { prototype });
}
