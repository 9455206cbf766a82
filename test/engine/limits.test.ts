import {
  AbstractItem,
  AnyCollection,
  buildFieldGetter,
  buildIntGetter,
  Document,
  ErrorCode,
  field,
  fromForm,
  fromObject,
  ValidationError,
  ValueCollection,
} from 'modelwright';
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

const Point = Document.with({ x: field.int(), y: field.int() });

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

describe('shared references', () => {
  const List = field.array(field.lazy(() => List));
  const doubled = (levels) => (levels === 0 ? [] : Array(2).fill(doubled(levels - 1)));

  it.each([field.unknown(), List, z.any()])(
    'are refused by spec %# once they are out of proportion',
    (spec) => {
      expect(thrownBy(() => parseOne(spec, doubled(40))).code).toBe(ErrorCode.limitExceeded);
      expect(parseOne(spec, doubled(10))).toEqual(doubled(10));
    },
  );

  it.each([field.unknown(), field.array(z.any()), AnyCollection])(
    'are like the holes of a sparse array to spec %#',
    (spec) => {
      expect(thrownBy(() => parseOne(spec, Array(4e9))).code).toBe(ErrorCode.limitExceeded);
    },
  );

  it('are told from data that is just large', () => {
    expect(parseOne(field.unknown(), [Array(3_000_000).fill(0)])[0]).toHaveLength(3_000_000);
  });
});

describe('very large or bad input', () => {
  const many = Array(150).fill('x');
  const byKey = (value) => Object.fromEntries(many.map((_, index) => [`k${index}`, value]));

  it.each([
    [field.record(field.int()), { ...many }],
    [field.tuple(many.map(() => field.int())), many],
    [Document.with(byKey(field.int())), byKey('x')],
    [
      AbstractItem.with(
        Object.fromEntries(Object.keys(byKey()).map((key) => [key, buildIntGetter(key)])),
      ),
      byKey('x'),
    ],
    [field.array(field.union([Point, field.int()])), many],
  ])('stops at 100 issues in container %#', (spec, value) => {
    for (const options of [undefined, fromForm(), fromObject()]) {
      expect(thrownBy(() => parseOne(spec, value, options)).issues).toHaveLength(100);
    }
  });

  it.each([field.unknown(), field.array(field.lazy(() => field.unknown()))])(
    'refuses a vast sparse array %#',
    (spec) => {
      expect(() => parseOne(spec, Array(4e9))).toThrow(ValidationError);
    },
  );

  it('refuses a cycle in each container', () => {
    const Record = field.record(field.lazy(() => Record));
    const Tuple = field.tuple([field.lazy(() => Tuple)]);
    const Row = AbstractItem.with({
      next: buildFieldGetter(
        'next',
        field.lazy(() => Row),
      ),
    });
    const [object, array] = [{}, []];
    object.next = object;
    array.push(array);
    for (const [spec, value] of [
      [Record, object],
      [Tuple, array],
      [Row, object],
    ]) {
      expect(thrownBy(() => parseOne(spec, value)).code).toBe(10);
    }
  });
});
