// Work must stay in proportion to the input. Each test counts how often the innermost data is
// worked on, and that must not depend on how deep it lies.
import {
  Document,
  encoder,
  field,
  fromEditForm,
  fromEnv,
  fromForm,
  fromJson,
  fromObject,
  fromQuery,
  fromRow,
  patchOf,
  ValidationError,
} from 'modelwright';
import { describe, expect, it } from 'vitest';
import { holding, nest, parseOne } from '../support/helpers.js';

/** `work` gets a depth, and a function to call for each unit of work. */
async function expectSameAtAnyDepth(work) {
  const counts = [];
  for (const levels of [20, 60]) {
    let count = 0;
    await work(levels, () => ++count);
    counts.push(count);
  }
  expect(counts[0]).toBeGreaterThan(0);
  expect(counts[1]).toBe(counts[0]);
}

/** A date that tells whenever the library looks at it or copies it. */
const watchedDate = (count) =>
  new (class extends Date {
    [Symbol.toPrimitive](hint) {
      count();
      return super[Symbol.toPrimitive](hint);
    }
  })(0);

describe('upgrade', () => {
  const UPGRADES = {
    'gives its argument': (stored) => stored,
    'changes it': (stored) => Object.assign(stored, { version: 2 }),
    'rebuilds its children': (stored) => ({
      ...stored,
      of: stored.of.map((each) => ({ ...each })),
    }),
    'copies it whole': structuredClone,
    'freezes it': function freeze(data) {
      if (typeof data === 'object') Object.values(Object.freeze(data)).forEach(freeze);
      return data;
    },
  };

  it.each(Object.entries(UPGRADES))('that %s runs a few times a level in a union', (_, change) => {
    let calls = 0;
    const upgrade = (stored) => (calls++, change(stored));
    const term = field.lazy(() => field.union([Not, Negate]));
    const [Not, Negate] = ['not', 'negate'].map((op) =>
      Document.with({ of: field.array(term), op: field.enum([op]) }, { upgrade }),
    );
    const input = nest(50, { of: [], op: 'not' }, (each) => ({ of: [each], op: 'negate' }));
    expect(term.parse(input).toJSON()).toEqual(input);
    expect(calls).toBeLessThanOrEqual(2 * 51);
  });

  it('does not copy the data once for each level above it', () =>
    expectSameAtAnyDepth((levels, count) => {
      const Tree = Document.with(
        { children: field.array(field.lazy(() => Tree)).default([]) },
        { upgrade: (stored) => ({ ...stored }) },
      );
      Tree.parse(nest(levels, { extra: watchedDate(count) }, (child) => ({ children: [child] })));
    }));

  it("keeps a refused option's changes from the next, however far down they go", () => {
    const bottomOf = (data) => (data.below ? bottomOf(data.below) : data);
    const upgrade = (stored) => {
      bottomOf(stored).tags.push('changed');
      stored.below.below.below = { replaced: stored.below.below.below };
      return stored;
    };
    const Changing = Document.with({ below: field.unknown(), id: field.int() }, { upgrade });
    const Outer = Document.with(
      { value: field.union([Changing, field.unknown()]) },
      { upgrade: (stored) => stored },
    );
    const value = nest(10, { tags: [] }, (below) => ({ below }));
    expect(Outer.parse({ value }).value).toEqual(value);
    const changed = Outer.parse({ value: { ...value, id: 1 } }).value.below.below.below.replaced;
    expect([bottomOf(changed).tags, bottomOf(value).tags]).toEqual([['changed'], []]);
  });

  it('gives equal parts of the input values of their own, and tells near ones apart', () => {
    const part = field.union([field.record(field.unknown()), field.array(field.unknown())]);
    const [First, Second] = [field.int(), field.string()].map((id) =>
      Document.with({ parts: field.array(part), id }, { upgrade: (stored) => stored }),
    );
    const parts = [
      { n: 0 },
      { n: 0 },
      { n: -0 },
      { n: '0' },
      ['n', 0],
      { n: new Date(0) },
      { n: [0] },
    ];
    const value = parseOne(field.union([First, Second]), { parts, id: 'a' });
    expect(value.parts).toEqual(parts);
    expect(value.parts[0]).not.toBe(value.parts[1]);
  });
});

describe('unique lists', () => {
  it('do not look at the data once for each level above it', () =>
    expectSameAtAnyDepth((levels, count) => {
      const encode = (value) => (count(), value);
      const Tree = Document.with({
        label: field.codec(field.string(), { decode: String, encode }).optional(),
        children: field
          .array(
            field.lazy(() => Tree),
            { unique: true },
          )
          .default([]),
      });
      const decoy = { children: [{}, { children: [{}] }] };
      const bottom = { children: [{ label: 'a' }, { label: 'b' }] };
      Tree.parse(nest(levels, bottom, (child) => ({ children: [child, decoy] })));
    }));

  it('compare only elements that are alike throughout', () => {
    let looks = 0;
    const id = field.codec(field.int(), { decode: Number, encode: (value) => (looks++, value) });
    const list = field.array(holding(field.record(id)), { unique: true });
    const input = Array.from({ length: 500 }, (_, index) => ({ value: { a: 1, b: index } }));
    const { error } = list.safeParse([...input, { value: { b: 7, a: 1 } }]);
    expect(error.message).toBe('[500]: is the same as the element at index 7');
    expect(looks).toBeLessThan(3 * 500);
  });
});

describe('a recursive union whose first option is refused at every level', () => {
  const treeOf = (leaf, check) => {
    const node = field.lazy(() =>
      field.union([leaf, field.record(node).check(check), field.record(node)]),
    );
    return node;
  };
  const chain = (levels, leaf) => nest(levels, leaf, (child) => ({ child }));
  const refuse = () => {
    throw new ValidationError('is refused');
  };

  it('reads a leaf as often at any depth', () =>
    expectSameAtAnyDepth((levels, count) => {
      const node = treeOf(field.int().check(count), () => false);
      expect(node.parse(chain(levels, 1))).toEqual(chain(levels, 1));
    }));

  it('does so if the check throws, and the data is searched for secrets', () =>
    expectSameAtAnyDepth((levels, count) => {
      treeOf(field.instance(Date), refuse).parse(chain(levels, watchedDate(count)));
    }));

  it('does so in a patch', () =>
    expectSameAtAnyDepth((levels, count) => {
      const Holder = holding(treeOf(field.instance(Date), () => false));
      const document = Holder.parse({ value: chain(levels, { a: watchedDate(count) }) });
      document.applyPatch({ value: chain(levels, { b: new Date(1) }) });
      expect(document.value).toMatchObject(chain(levels, { a: expect.any(Date), b: new Date(1) }));
    }));

  it('does so with asynchronous rules, and runs each once', () =>
    expectSameAtAnyDepth(async (levels, count) => {
      let asked = 0;
      const Leaf = Document.with({ id: field.int().check(count) }).ruleAsync(
        ['id'],
        async () => ++asked < 0,
        'is taken',
      );
      const node = field.lazy(() => field.union([Leaf, Refused, Branch]));
      const Branch = Document.with({ child: node });
      const Refused = Branch.rule(['child'], () => false, 'is refused');
      const { error } = await node.safeParseAsync(chain(levels, { id: 1 }));
      expect(error.issues.map(({ path }) => path)).toEqual([
        [...Array(levels).fill('child'), 'id'],
      ]);
      expect(asked).toBe(1);
    }));

  it('keeps nothing that the refused checks have changed', () => {
    const spoil = (value) => {
      for (let part = value; typeof part === 'object'; part = part.child) part.spoilt = 1;
      return false;
    };
    const document = holding(treeOf(field.int(), spoil)).parse({ value: chain(30, 1) });
    expect(document.value).toEqual(chain(30, 1));
  });

  it('still withholds a message that repeats a secret', () => {
    const Leaf = Document.with({ pin: field.string().secret() });
    const bottomOf = (data) => (data.child ? bottomOf(data.child) : data);
    const echo = (value) => {
      throw new ValidationError(`has ${bottomOf(value).pin}`);
    };
    const tooDeep = (value) => !value.child?.child?.child;
    const node = field.lazy(() =>
      field.union([Leaf, field.record(node).check(echo), field.record(node).check(tooDeep)]),
    );
    const { error } = node.safeParse(chain(20, { pin: 'tulip-9' }));
    expect(JSON.stringify(error.issues)).not.toContain('tulip');
  });
});

/** Each way in for a value of a spec. It gives the error, if there is one. */
const ROUTES = {
  fromJson: (Holder, value) => Holder.safeParse({ value }, fromJson()).error,
  coerce: (Holder, value) => Holder.safeParse({ value }, { coerce: true }).error,
  fromQuery: (Holder, value) => Holder.safeParse({ value }, fromQuery()).error,
  fromForm: (Holder, value) => Holder.safeParse({ value }, fromForm()).error,
  fromEditForm: (Holder, value) => patchOf(Holder).safeParse({ value }, fromEditForm()).error,
  fromEnv: (Holder, value) => Holder.safeParse({ VALUE: JSON.stringify(value) }, fromEnv()).error,
  fromRow: (Holder, value) => Holder.safeParse({ value }, fromRow({ via: 'pg' })).error,
  'fromRow, as text': (Holder, value) =>
    Holder.safeParse({ value: JSON.stringify(value) }, fromRow({ primitives: true })).error,
  fromObject: (Holder, value) => Holder.safeParse({ value }, fromObject()).error,
  encoder: (Holder, value) => encoder(Holder)['~standard'].validate({ value }).issues,
  patchOf: (Holder, value) => patchOf(Holder).safeParse({ value }).error,
};

describe.each(Object.entries(ROUTES))('through %s', (_, read) => {
  const SHAPES = {
    'records whose first option is refused': (leaf) => {
      const node = field.lazy(() =>
        field.union([leaf, field.record(node).check(() => false), field.record(node)]),
      );
      return [node, (child) => ({ child })];
    },
    'lists whose first option is refused': (leaf) => {
      const node = field.lazy(() =>
        field.union([leaf, field.array(node).check(() => false), field.array(node)]),
      );
      return [node, (child) => [child]];
    },
    'documents with secrets in a union': (leaf) => {
      const node = field.lazy(() => field.union([leaf, Refused, Branch]));
      const Branch = Document.with({ child: node, pin: field.string().secret() });
      const Refused = Branch.rule(['child'], () => false, 'is refused');
      return [node, (child) => ({ child, pin: 'a' })];
    },
    'a class with upgrade': (leaf) => {
      const node = field.lazy(() => field.union([leaf, Branch]));
      const Branch = Document.with({ child: node }, { upgrade: (stored) => ({ ...stored }) });
      return [node, (child) => ({ child })];
    },
  };

  describe.each(Object.entries(SHAPES))('%s', (_, shape) => {
    it.each([
      ['good', 1, true],
      ['good, but text', '1', undefined],
      ['bad', 2, false],
    ])('have a leaf that is %s checked as often at any depth', (_, value, isValid) =>
      expectSameAtAnyDepth((levels, count) => {
        const isOne = (number) => (count(), number === 1);
        const leaf = field.union([field.int().check(isOne), field.string().check(isOne)]);
        const [node, wrap] = shape(leaf);
        const error = read(holding(node), nest(levels, value, wrap));
        if (isValid !== undefined) expect(error === undefined).toBe(isValid);
      }),
    );
  });
});
