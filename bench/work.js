// The one table of work. A library takes part in a row if its file in `libraries/` exports a function
// of the row's name. That function gives the work for one input, or `{ prepare, run }` if an input
// must first become something else, which is not timed.
import {
  accounts,
  day,
  edits,
  FIFTY,
  forFifty,
  made,
  merge,
  orders,
  payments,
  products,
  search,
  smallObjects,
  spoilt,
  toQuery,
  toRow,
} from './inputs.js';
import { csvRows, expectedOf, inputsOf, mapValues, TABLES, WORKLOADS } from './shapes.js';

const parsing = (name) => ({
  inputs: () => inputsOf(name, 1),
  expected: (input) => expectedOf(WORKLOADS[name].shape, input),
  bad: (input) => spoilt(expectedOf(WORKLOADS[name].shape, input)),
});

const querying = (tags) => ({
  inputs: made((n) => toQuery(search(n, tags))),
  expected: (_, n) => search(n, tags),
  bad: (_, n) =>
    ['page', 'size', 'max', 'exact', 'sort'].map((key) =>
      toQuery({ ...search(n, tags), [key]: 'wrong' }),
    ),
});

/** Work on data that has been validated already, so that an application never gives it bad input. */
const VALID = { bad: () => [] };
const ACCOUNTS = accounts();
const NOW = '2024-06-01T00:00:00.000Z';
const CELLS = { text: String, float: Number, day: (text) => new Date(text) };

/**
 * - `inputs` gives the good inputs, and `bad` the bad ones that can be made of one. Default: `spoilt`.
 * - `expected` gives the JSON of the right result. Default: the input.
 * - `unwrap` takes the data out of a result.
 * - `job` names a function in `cases/` that measures in its own way, and `peers` then its contenders.
 */
export const WORK = {
  nested: { work: 'parse, nested order', ...parsing('nested'), target: '1.1' },
  twelve: { work: 'parse, twelve small classes', ...parsing('twelve'), target: '1.5' },
  github: { work: 'parse, GitHub webhook', ...parsing('github'), target: '1.3' },
  small: { work: 'parse, small object', inputs: smallObjects, target: '1.3' },
  reject: { work: "the same, `unknownKeys: 'reject'`", inputs: smallObjects, target: '1.2' },
  entity: {
    work: 'parse, entity with a factory default',
    inputs: made((n) => ({
      id: n,
      title: `Title ${n}`,
      isDone: n % 2 === 0,
      revision: n % 3 ? undefined : n,
    })),
    expected: (input) => ({ revision: 1, createdAt: NOW, ...input }),
    unwrap: (result) => ({ ...result, createdAt: result.createdAt instanceof Date && NOW }),
  },
  product: { work: 'parse, product with six URLs', inputs: products },
  readme: {
    work: "parse, the README's model",
    inputs: made((n) => ({
      displayName: `Name ${n}`,
      email: `user${n}@mail.example`,
      password: `correct horse ${n}`,
    })),
    unwrap: (result) => ({ ...result }),
    target: '1.2',
  },
  jitless: { work: 'parse without code generation', ...parsing('nested'), jit: false, target: '1' },
  safeParse: {
    work: '`safeParse`',
    inputs: orders,
    unwrap: (result) => result.data ?? result.value,
    target: '1.2',
  },
  standard: {
    work: "`'~standard'.validate`",
    inputs: orders,
    unwrap: (result) => !result.issues && result.value,
    target: '1.2',
  },
  fifty: {
    work: 'the same, fifty classes in turn',
    inputs: forFifty,
    expected: ({ place, body }) => expectedOf(FIFTY[place].shape, body),
    bad: ({ place, body }) => spoilt(body).map((each) => ({ place, body: each })),
    unwrap: (result) => !result.issues && result.value,
    target: '1.2',
  },
  create: { work: '`create`', inputs: orders, target: '1.5' },
  values: {
    work: 'value objects',
    inputs: made((n) => ({ sku: `SKU-${n}`, quantity: n, season: ['spring', 'summer'][n % 2] })),
    target: '1.5',
  },
  tagged: { work: 'tagged union', inputs: payments, target: '1.2' },
  union: {
    work: 'plain union',
    inputs: made((n) => ({
      key: n % 2 ? n : `key-${n}`,
      contact: n % 3 ? { phone: `555-${n}`, country: 49 } : { email: `user${n}@mail.example` },
    })),
    target: '1.5',
  },
  hooks: {
    work: '`validate()` and `.check`',
    inputs: made((n) => ({ room: `Room ${n}`, seats: 2 * n, from: n, to: n + 3 })),
    bad: (input) => [...spoilt(input), { ...input, seats: 1 }, { ...input, from: input.to + 1 }],
    target: '1.5',
  },
  collection: {
    work: 'typed collection of five',
    inputs: made((n) =>
      Array.from({ length: 5 }, (_, line) => ({
        sku: `SKU-${n}-${line}`,
        quantity: line,
        price: n + 0.5,
      })),
    ),
    target: '2',
  },
  exact: {
    work: 'bigint, decimal, day, tuple, codec, uuid',
    inputs: made((n) => ({
      id: `${9_000_000_000_000_000_000n + BigInt(n)}`,
      sum: `${n}.50`,
      due: day(n),
      at: [n / 8, -n - 0.5],
      tags: `a${n},b`,
      token: `123e4567-e89b-42d3-a456-${`${n}`.padStart(12, '0')}`,
    })),
    unwrap: (result) => ({ ...result, id: `${result.id}`, tags: result.tags.join() }),
    target: '1.2',
  },
  issues: {
    work: 'the issues of bad input',
    inputs: () => orders().map((order, n) => ({ ...order, [Object.keys(order)[n % 4]]: null })),
    expected: (order, n) => [[Object.keys(order)[n % 4]]],
    unwrap: (issues) => issues.map(({ path }) => path),
    bad: () => [],
    target: '1',
  },
  fromQuery: { work: '`fromQuery` of text', ...querying(false), target: '1' },
  repeatedKey: { work: 'the same, with a repeated key', ...querying(true), target: '1' },
  fromRow: {
    work: '`fromRow`',
    inputs: () => accounts().map(toRow),
    expected: (row) => ACCOUNTS[row.id],
    target: '1.2',
  },
  buildAll: {
    work: '`buildAll`, 100 rows of a CSV file',
    inputs() {
      const rows = csvRows('seattle-weather', 1);
      return Array.from({ length: 14 }, (_, n) => rows.slice(100 * n, 100 * n + 100));
    },
    expected: (rows) =>
      rows.map((row) => mapValues(TABLES['seattle-weather'], (kind, key) => CELLS[kind](row[key]))),
    bad: (rows) =>
      ['date', 'wind', 'temp_max'].map((key) => rows.with(9, { ...rows[9], [key]: 'wrong' })),
    target: '1',
  },
  patch: {
    work: '`clone().applyPatch` / merge and parse',
    inputs: edits,
    expected: ({ order, body }) => merge(order, body),
    bad: ({ order, body }) =>
      spoilt(body)
        .slice(1)
        .map((each) => ({ order, body: each })),
    target: '2',
  },
  evolve: {
    work: '`evolve` / spread and parse',
    inputs: () => orders().map((order) => ({ order, id: order.id + 1 })),
    expected: ({ order, id }) => ({ ...order, id }),
    bad: ({ order }) => [{ order, id: 'wrong' }],
  },
  changesOf: {
    work: '`changesOf`',
    ...VALID,
    inputs: edits,
    expected: ({ order, body }) => [
      {
        path: ['customer', 'address', 'city'],
        from: order.customer.address.city,
        to: body.customer.address.city,
      },
      { path: ['tags'], from: order.tags, to: body.tags },
    ],
  },
  toPatch: { work: '`toPatch(before)`', ...VALID, inputs: edits, expected: ({ body }) => body },
  toColumns: { work: '`toColumns`', ...VALID, inputs: accounts, expected: toRow, target: '2' },
  changedColumns: {
    work: '`toColumns({ since })`',
    ...VALID,
    inputs: accounts,
    expected: ({ loginCount }) => ({ login_count: loginCount + 1 }),
  },
  stringify: { work: 'JSON text', ...VALID, inputs: orders, unwrap: JSON.parse, target: '1' },
  view: {
    work: 'JSON text of three fields of a document',
    ...VALID,
    inputs: accounts,
    unwrap: JSON.parse,
    expected: ({ id, displayName, isActive }) => ({ id, displayName, isActive }),
  },
  clone: { work: '`clone`', ...VALID, inputs: orders, target: '2' },
  equals: { work: '`equals`', ...VALID, inputs: orders, expected: () => true, target: '0.5' },
  setters: {
    work: 'setters and `toJSON`',
    inputs: () => inputsOf('flat', 1),
    bad: (input) => spoilt(input).slice(1),
    target: '2',
  },
  load: {
    work: 'ESM import',
    job: { file: 'start-up', name: 'load' },
    peers: ['zod', 'sury', 'valibot'],
    unit: 'ms',
  },
  startUp: {
    work: 'declare and first parse 500 classes',
    job: { file: 'start-up', name: 'firstUse' },
    peers: ['zod', 'sury', 'valibot'],
    unit: 'ms',
  },
  map: {
    work: 'map operations',
    job: { file: 'collections', name: 'operate', workload: 'map' },
    peers: ['native'],
    target: '1.5',
  },
  tasks: {
    work: 'add and cancel a task',
    job: { file: 'tasks', name: 'addAndCancel' },
    peers: ['setTimeout'],
    target: '1/3',
  },
  run: {
    work: '`run` 100,000 small tasks, 8 at a time',
    job: { file: 'tasks', name: 'runMany' },
    peers: ['p-queue'],
    target: '1',
  },
  priorities: {
    work: 'the same with ten priorities',
    job: { file: 'tasks', name: 'runMany', variant: 'priorities' },
    peers: ['p-queue'],
    target: '1',
  },
  groups: {
    work: 'the same in 10,000 groups',
    job: { file: 'tasks', name: 'runMany', variant: 'groups' },
    peers: ['without groups'],
    target: '2',
  },
};
