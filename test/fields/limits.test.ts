import { AbstractItem, Document, ErrorCode, field, ValueCollection } from 'modelwright';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { holding, parseOne, thrownBy } from '../support/helpers.js';

let hookRuns = 0;
class Link extends Document.with({ next: field.lazy(() => Link).optional() }) {
  validate() {
    hookRuns++;
    if (this.next) this.validateSubDocument('next');
  }
}
class Tree extends Document.with({ children: field.array(field.lazy(() => Tree)).default([]) }) {}

const nest = (levels, wrap, core = undefined) => Array.from({ length: levels }).reduce(wrap, core);
const chain = (levels) => nest(levels, (next) => ({ next }));
const codeOf = (action) => thrownBy(action).code;

describe('depth', () => {
  it('allows 256 levels, and refuses 257', () => {
    const document = Link.parse(chain(256));
    expect(Link.parse(document.toJSON()).equals(document.clone())).toBe(true);
    expect(codeOf(() => Link.parse(chain(257)))).toBe(ErrorCode.limitExceeded);
    expect(codeOf(() => new Link().setNext(document).doValidate())).toBe(ErrorCode.limitExceeded);
  });

  it('counts arrays as levels', () => {
    const tree = (levels) => nest(levels, (child) => ({ children: child ? [child] : [] }));
    expect(Tree.safeParse(tree(128)).success).toBe(true);
    expect(Tree.safeParse(tree(129)).error.code).toBe(ErrorCode.limitExceeded);
  });

  it.each([
    ['unknown', field.unknown()],
    ['a foreign schema', z.json()],
    [
      'a recursive union',
      ((json) => (json = field.lazy(() => field.union([field.int(), field.array(json)]))))(),
    ],
    ['a collection', ValueCollection.of(field.unknown())],
  ])('holds inside %s', (_, spec) => {
    const error = thrownBy(() =>
      parseOne(
        spec,
        nest(100_000, (inner) => [inner], 1),
      ),
    );
    expect(error.code).toBe(ErrorCode.limitExceeded);
    expect(error.message.length).toBeLessThan(200);
  });

  it('holds in a patch', () => {
    expect(codeOf(() => new Link().applyPatch(chain(100_000)))).toBe(ErrorCode.limitExceeded);
    expect(
      codeOf(() => new (holding(field.unknown()))().applyPatch({ value: chain(100_000) })),
    ).toBe(ErrorCode.limitExceeded);
  });

  it('runs each hook once, however deep its document sits', () => {
    hookRuns = 0;
    const document = Link.parse(chain(200));
    expect(hookRuns).toBe(200);
    JSON.stringify(document);
    expect(hookRuns).toBe(400);
    Link.create(chain(200));
    expect(hookRuns).toBe(600);
    document.applyPatch(chain(100));
    expect(hookRuns).toBe(800);
  });
});

describe('cycles', () => {
  it('refuses one with several branches at once', () => {
    let reads = 0;
    const input = {
      get children() {
        reads++;
        return [input, input, input];
      },
    };
    expect(Tree.safeParse(input).error.issues.map(({ code }) => code)).toEqual([
      ErrorCode.limitExceeded,
    ]);
    expect(reads).toBe(128);
  });

  it('refuses one through several fields and union options at once', () => {
    const branch = () => field.lazy(() => field.union([Fork, field.record(field.unknown())]));
    class Fork extends Document.with({ left: branch(), right: branch() }) {}
    const input = {};
    Object.assign(input, { left: input, right: input });
    expect(Fork.safeParse(input).error.issues.map(({ code }) => code)).toEqual([
      ErrorCode.limitExceeded,
    ]);
  });

  it('refuses one made with setters, on every way out', () => {
    const loop = () => ((tree) => tree.setChildren([tree, tree]))(new Tree());
    for (const method of ['doValidate', 'toJSON', 'jsonSerialize', 'toPatch', 'clone']) {
      expect(codeOf(() => loop()[method]())).toBe(ErrorCode.limitExceeded);
    }
    expect(codeOf(() => loop().equals(loop()))).toBe(ErrorCode.limitExceeded);
  });

  it('refuses one in an item or a collection', () => {
    const item = new (AbstractItem.with({ self: () => null }))();
    const list = new ValueCollection();
    item.setSelf(item);
    list.add(list);
    for (const action of [
      () => item.toJSON(),
      () => item.toRow(),
      () => item.clone(),
      () => list.toJSON(),
    ]) {
      expect(codeOf(action)).toBe(ErrorCode.limitExceeded);
    }
  });

  it('does not take an object that appears twice for one', () => {
    const leaf = {};
    const [first, second] = Tree.parse({ children: [leaf, leaf] }).children;
    expect(first).toEqual(second);
    expect(first).not.toBe(second);
  });
});
