import fc from 'fast-check';
import {
  AbstractItem,
  buildBoolGetter,
  buildDateTimeGetter,
  buildFloatGetter,
  buildRequiredIntGetter,
  buildStringGetter,
  configure,
  Document,
  field,
  fromObject,
  fromQuery,
  fromRow,
} from 'modelwright';
import { afterEach, expect, it, vi } from 'vitest';
import { dataFor, declarations, declarationsWithData, declare } from '../support/declarations.js';
import { check } from '../support/helpers.js';

afterEach(() => {
  vi.unstubAllGlobals();
  configure({ jit: true });
});

function onBothPaths(observe) {
  return [true, false].map((jit) => {
    configure({ jit });
    return observe();
  });
}

function outcome(action) {
  try {
    return JSON.stringify(action());
  } catch (error) {
    if (!error.issues) throw error;
    return error.issues;
  }
}

function useEverything() {
  const Point = Document.with({ x: field.int() });
  const Item = AbstractItem.with({ x: buildRequiredIntGetter('x') });
  return () => [Point.parse({ x: 1 }).setX(2).toJSON(), Item.build({ x: '1' }).setX(2).getX()];
}

it('agrees with the interpreter on values, key order, set fields, issues and hook calls', () => {
  const seen = { accepted: 0, refused: 0 };
  check(
    fc.property(
      declarationsWithData(5, { hooks: true, damage: true }),
      fc.boolean(),
      ([declaration, inputs], coerce) => {
        const [generated, interpreted] = onBothPaths(() => {
          const calls = [];
          const Generated = declare(declaration, calls);
          const results = inputs.map((input) => {
            const { data, error } = Generated.safeParse(input, { coerce });
            seen[data ? 'accepted' : 'refused']++;
            const draft = new Generated();
            const writes = declaration.members.map(({ key }, index) =>
              outcome(() =>
                draft[`setField${index}`](
                  Object.hasOwn(input, key) ? input[key] : undefined,
                ).setFields(),
              ),
            );
            const parsed = data
              ? [
                  Object.keys(data),
                  data.setFields(),
                  outcome(() => data),
                  outcome(() => data.toPatch()),
                ]
              : error.issues;
            return [parsed, writes, outcome(() => draft)];
          });
          return { results, calls };
        });
        expect(generated).toEqual(interpreted);
      },
    ),
    400,
  );
  expect(Math.min(seen.accepted, seen.refused)).toBeGreaterThan(500);
});

/** Each reads wire data another way. Where that fails, it must fail alike. */
const OTHER_READS = {
  create: (Class, named) => Class.create(named),
  fromObject: (Class, named) => Class.parse(named, fromObject()),
  fromRow: (Class, _, input) => Class.parse(input, fromRow()),
  fromQuery: (Class, _, input) => Class.parse(withTextLeaves(input), fromQuery()),
};
const withTextLeaves = (data) =>
  JSON.parse(JSON.stringify(data), (_, value) => (Object(value) === value ? value : `${value}`));

it.each(Object.keys(OTHER_READS))('agrees with the interpreter on %s', (name) => {
  const seen = { accepted: 0, refused: 0 };
  check(
    fc.property(declarationsWithData(5, { hooks: true, damage: true }), ([declaration, inputs]) => {
      const [generated, interpreted] = onBothPaths(() => {
        const calls = [];
        const Generated = declare(declaration, calls);
        const results = inputs.map((input) => {
          const named = declaration.members.flatMap(({ key }, index) =>
            Object.hasOwn(input, key) ? [[`field${index}`, input[key]]] : [],
          );
          const result = outcome(() => {
            const document = OTHER_READS[name](Generated, Object.fromEntries(named), input);
            return [document, document.setFields()];
          });
          seen[typeof result === 'string' ? 'accepted' : 'refused']++;
          return result;
        });
        return { results, calls };
      });
      expect(generated).toEqual(interpreted);
    }),
    100,
  );
  expect(Math.min(seen.accepted, seen.refused)).toBeGreaterThan(50);
});

it('agrees with the interpreter on rows', () => {
  const key = fc.constantFrom('a', 'A ', '"', '\\', '\n', '${x}', '__proto__', 'toString');
  const builder = fc.constantFrom(
    buildStringGetter,
    buildRequiredIntGetter,
    buildFloatGetter,
    buildBoolGetter,
    buildDateTimeGetter,
  );
  const cell = fc.constantFrom(
    '',
    ' ',
    null,
    '1',
    '1.5',
    '1,5',
    '-0',
    'no',
    '2024-06-01',
    '2024-06-31',
    '0000-00-00',
    1,
    1n,
    true,
    [],
  );
  const rows = fc.array(fc.array(fc.tuple(key, cell)).map(Object.fromEntries));
  check(
    fc.property(
      fc.array(fc.tuple(builder, key), { minLength: 1, maxLength: 4 }),
      rows,
      fc.constantFrom(undefined, ',', '.'),
      (columns, rows, decimal) => {
        const [generated, interpreted] = onBothPaths(() => {
          const Item = AbstractItem.with(
            Object.fromEntries(columns.map(([build, key], index) => [`p${index}`, build(key)])),
          );
          const errors = [];
          const items = Item.buildAll(rows, {
            decimal,
            onError: (error) => errors.push(error.issues),
          });
          return [items.map((item) => ({ ...item })), errors];
        });
        expect(generated).toEqual(interpreted);
      },
    ),
  );
});

it.each(['"', "'", '\\', '\n', '\u2028', '${globalThis.x = 1}', '`', '"]; throw 1; //', '*/'])(
  'keeps %j as text in a name, a key, a default and an enum',
  (text) => {
    const [generated, interpreted] = onBothPaths(() => {
      const Odd = Document.with({
        [`a${text}`]: field.enum([text]).key(text),
        other: field.string().default(text),
      });
      const Item = AbstractItem.with({ [`a${text}`]: buildStringGetter(text) });
      const [get, set] = [`getA${text}`, `setA${text}`];
      const item = Item.build({ [text]: 1 });
      const twice = (action) => [action(), action()][1];
      return [
        Odd.parse({ [text]: text }).toJSON(),
        twice(() => new Odd()[set](text)[`a${text}`]),
        twice(() => item[set](text)[get]()),
      ];
    });
    expect(generated).toEqual([{ [text]: text, other: text }, text, text]);
    expect(interpreted).toEqual(generated);
  },
);

it('generates code on first use and not before, unless that is turned off', () => {
  const construct = vi.fn(Reflect.construct);
  vi.stubGlobal(
    'Function',
    new Proxy(Function, { construct: (target, args) => construct(target, args) }),
  );
  const counts = onBothPaths(() => {
    construct.mockClear();
    const use = useEverything();
    const before = construct.mock.calls.length;
    use();
    return [before, construct.mock.calls.length > 0];
  });
  expect(counts).toEqual([
    [0, true],
    [0, false],
  ]);
});

it.each([
  ['from the start', () => {}],
  ['later, as workerd does', () => useEverything()()],
])('falls back on the interpreter if the platform refuses %s', (_, before) => {
  before();
  const construct = vi.fn(() => {
    throw new EvalError('forbidden');
  });
  vi.stubGlobal('Function', new Proxy(Function, { construct }));
  expect(useEverything()()).toEqual([{ x: 2 }, 2]);
  expect(construct).toHaveBeenCalledTimes(1);
});

it('agrees with the interpreter on what a patch changes, refuses and calls', () => {
  const seen = { accepted: 0, refused: 0 };
  const withPatches = declarations({ hooks: true }).chain((declaration) =>
    fc.tuple(
      fc.constant(declaration),
      dataFor(declaration),
      fc.array(dataFor(declaration, { damage: true }), { minLength: 3, maxLength: 3 }),
      fc.array(fc.constantFrom('keep', 'keep', 'omit', 'omit', 'remove'), { minLength: 7 }),
    ),
  );
  check(
    fc.property(withPatches, ([declaration, input, others, choices]) => {
      const [generated, interpreted] = onBothPaths(() => {
        let turn = 0;
        const thin = (data) =>
          data?.constructor !== Object
            ? data
            : Object.fromEntries(
                Object.entries(data).flatMap(([key, value]) => {
                  const choice = choices[turn++ % choices.length];
                  return choice === 'omit' ? [] : [[key, choice === 'keep' ? thin(value) : null]];
                }),
              );
        const calls = [];
        const { data } = declare(declaration, calls).safeParse(input);
        const results = (data ? others : []).map((other) => {
          const result = outcome(() => data.applyPatch(thin(other)).toPatch());
          seen[typeof result === 'string' ? 'accepted' : 'refused']++;
          return [result, data.setFields(), outcome(() => data)];
        });
        return { results, calls };
      });
      expect(generated).toEqual(interpreted);
    }),
  );
  expect(Math.min(seen.accepted, seen.refused)).toBeGreaterThan(50);
});

it('names a bad value that a patch does not touch by its JSON keys', () => {
  const paths = onBothPaths(() => {
    const Inner = Document.with({ zipCode: field.int().key('zip_code') });
    const Outer = Document.with({ id: field.int(), shipTo: field.of(Inner).key('ship_to') });
    const order = Outer.parse({ id: 1, ship_to: { zip_code: 2 } });
    order.shipTo.zipCode = 'bad';
    return [outcome(() => order.applyPatch({ id: 2 }))[0].path, order.id];
  });
  expect(paths).toEqual(Array(2).fill([['ship_to', 'zip_code'], 1]));
});
