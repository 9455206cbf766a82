import {
  AbstractItem,
  AnyString,
  buildIntGetter,
  CollectionType,
  Document,
  field,
  IntType,
  ValueCollection,
} from 'modelwright';
import { describe, expect, it } from 'vitest';
import { holding, parseOne } from '../support/helpers.js';

const twice = (action) => [action(), action()];

describe('construction', () => {
  // Plain JavaScript, so that no compiler drops the comment or moves the initialiser.
  const withState = (Base) =>
    new Function('Base', 'return class extends Base { state = [];\n // clear() {\n }')(Base);

  it.each([
    [holding(field.int()), { value: 1 }],
    [AbstractItem.with({ x: buildIntGetter('x') }), { x: 1 }],
    [ValueCollection.of(field.int()), [1]],
    [AnyString, 'a'],
  ])('runs the constructor of model %#, whatever its text looks like', (Base, input) => {
    const Class = withState(Base);
    expect([1, 2, 3].map(() => parseOne(Class, input).state)).toEqual([[], [], []]);
  });

  it('gives a constructor its default, also if it reads that only now and then', () => {
    let made = 0;
    class Post extends Document.with({ tags: field.array(field.string()).default(() => ['new']) }) {
      count = made++ > 1 ? this.tags.length : 0;
    }
    expect([1, 2, 3].map(() => Post.parse({ tags: ['a', 'b'] }).count)).toEqual([0, 0, 1]);
  });

  it('fills an instance that has sealed itself, in the declared order', () => {
    const Base = Document.with({ at: field.date().default(() => new Date(0)), x: field.int() });
    class Sealed extends Base {
      constructor() {
        super();
        Object.seal(this);
      }
    }
    for (const Class of [Base, Sealed]) {
      const parsed = Class.parse({ x: 1, at: '2024-06-01' }).clone();
      expect(Object.entries(parsed)).toEqual([
        ['at', new Date('2024-06-01')],
        ['x', 1],
      ]);
    }
    expect(Base.with({ at: field.int() }).parse({ at: 1, x: 2 })).toEqual({ at: 1, x: 2 });
  });

  it('holds what a constructor sets or changes to the rules', () => {
    class Range extends Document.with({ from: field.int(), to: field.int().optional() }).rule(
      ['to', 'from'],
      ({ from, to }) => from <= to,
      'lies before from',
    ) {
      to = 10;
    }
    class Pushing extends holding(field.array(field.int()).default(() => [])) {
      length = this.value.push('x');
    }
    expect(Range.parse({ from: 5 }).to).toBe(10);
    expect(() => Range.parse({ from: 50 })).toThrow('to: lies before from');
    expect(() => Pushing.parse({})).toThrow('value[0]: expected an integer');
    expect(Pushing.parse({ value: [1] }).value).toEqual([1]);
  });
});

describe('a constructor', () => {
  const Tagged = Document.with(
    { tags: field.array(field.string()).default(() => ['new']), n: field.int().default(1) },
    { unknownKeys: 'keep' },
  );

  it('may read a default, on the first parse and on later ones', () => {
    class Counting extends Tagged {
      count = this.tags.length;
    }
    for (const parsed of twice(() => Counting.parse({ tags: ['a', 'b'], more: 1 }))) {
      expect([parsed.count, parsed.clone().toJSON()]).toEqual([
        1,
        { tags: ['a', 'b'], n: 1, more: 1 },
      ]);
    }
  });

  it('cannot change parsed data, also in a class with lone braces in its text', () => {
    class ByConstructor extends Tagged {
      open = () => '{';
      constructor() {
        super();
        this.tags.push('seen');
      }
      close = () => '}';
    }
    class ByField extends Tagged {
      length = this.tags.push('seen');
      close() {
        return '}';
      }
    }
    for (const Class of [ByConstructor, ByField]) {
      for (const { tags } of twice(() => Class.parse({ tags: ['a'] }))) expect(tags).toEqual(['a']);
    }
  });

  it('may parse another document', () => {
    class Inner extends Tagged {
      state = 1;
    }
    class Outer extends Tagged {
      inner = Inner.parse({});
    }
    for (const { tags, inner } of twice(() => Outer.parse({ tags: [] }).clone())) {
      expect([tags, inner.tags]).toEqual([[], ['new']]);
    }
  });

  it.each([
    [ValueCollection.of(field.int()), [1]],
    [CollectionType, [1]],
    [AbstractItem.with({ x: buildIntGetter('x') }), { x: 1 }],
    [IntType, 1],
  ])('of model %# may refuse', (Base, value) => {
    class Refusing extends Base {
      state = field.int().parse('no');
    }
    expect(holding(Refusing).safeParse({ value }).error.issues[0].path).toEqual(['value']);
  });
});
