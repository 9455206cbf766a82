// A source that looks through its input before any codec does keeps to the same limits.
import {
  Document,
  ErrorCode,
  field,
  fromEditForm,
  fromEnv,
  fromForm,
  fromObject,
  fromQuery,
  fromRow,
  patchOf,
} from 'modelwright';
import { describe, expect, it } from 'vitest';
import { faultsOf, holding, nest } from '../support/helpers.js';

const next = field.lazy(() => Tree);
const Tree = Document.with({
  id: field.int().optional(),
  list: field.array(next).optional(),
  named: field.record(next).optional(),
});

describe.each([
  ['fromQuery', (input) => Tree.parse(input, fromQuery())],
  ['fromForm', (input) => Tree.parse(input, fromForm())],
  ['fromEditForm', (input) => patchOf(Tree).parse(input, fromEditForm())],
])('%s', (_, read) => {
  it.each([
    ['deep groups', nest(20_000, {}, (tree) => ({ named: { tree } }))],
    ['deep lists for one value', { id: nest(20_000, 1, (each) => [each]) }],
    ['repeats', nest(40, {}, (tree) => ({ list: [tree, tree] }))],
    ['holes', { list: new Array(4e9) }],
  ])('refuses %s', (_, input) => {
    expect(faultsOf(() => read(input)).map(([, code]) => code)).toEqual([ErrorCode.limitExceeded]);
  });

  it('does not look into what the class does not declare', () => {
    const input = { id: '1', owner: {} };
    input.owner.self = input;
    expect(read(input).id).toBe(1);
  });
});

it('refuses the holes of a list that a patch compares with the old one', () => {
  const tree = Tree.parse({ list: [{ list: [{}] }] });
  for (const list of [new Array(4e9), [{ list: new Array(4e9) }]]) {
    expect(() => tree.applyPatch({ list })).toThrow(/holes|is required/);
  }
});

it('refuses repeats in a record that is read as a copy', () => {
  const input = nest(40, {}, (tree) => ({
    named: new Map([
      ['a', tree],
      ['b', tree],
    ]),
  }));
  expect(Tree.safeParse(input, fromObject()).error.code).toBe(ErrorCode.limitExceeded);
});

it('refuses a variable whose name nests too deeply', () => {
  const Chain = Document.with({
    id: field.int().optional(),
    n: field.lazy(() => Chain).optional(),
  });
  expect(Chain.safeParse({ [`${'N_'.repeat(5000)}ID`]: '1' }, fromEnv()).error.code).toBe(
    ErrorCode.limitExceeded,
  );
});

it.each([
  [{ value: 'x' }, fromQuery()],
  [{ VALUE: 'x' }, fromEnv()],
  [{ value: 'x' }, fromRow({ separator: ',' })],
])(
  'makes a list of the lone value in %o only once, for a list that contains itself',
  (input, source) => {
    const ids = field.union([field.int(), field.array(field.lazy(() => ids))]);
    expect(holding(ids).safeParse(input, source).error.message).toMatch(
      /fits no option: expected an integer/,
    );
  },
);

it("runs an entity's upgrade at most once for each pair of levels", () => {
  let calls = 0;
  const Chain = Document.with(
    { id: field.int(), next: field.lazy(() => Chain).optional() },
    { upgrade: (stored) => (calls++, stored) },
  );
  const input = nest(20, { id: 'bad' }, (each) => ({ id: 1, next: each }));
  expect(Chain.safeParse(input, fromObject()).success).toBe(false);
  expect(calls).toBeLessThanOrEqual(20 * 20);
});

it("drops the asynchronous rule of a list option that an edit form's union has refused", async () => {
  const Taken = Document.with({ name: field.string(), age: field.int() }).ruleAsync(
    ['name'],
    async () => false,
    'is taken',
  );
  const Form = holding(
    field.union([field.array(Taken), field.array(Document.with({ name: field.string() }))]),
  );
  expect((await patchOf(Form).safeParseAsync('value[0].name=a', fromEditForm())).success).toBe(
    true,
  );
});

it('gives an issue if a recursive union fills the call stack before the depth limit', () => {
  const next = field.union([field.lazy(() => Short), field.lazy(() => Long)]).optional();
  const [Short, Long] = [
    Document.with({ next }),
    Document.with({ next, id: field.int().optional() }),
  ];
  const { error } = Short.safeParse(nest(300, {}, (each) => ({ next: each })));
  expect(error.code).toBe(ErrorCode.limitExceeded);
});
