// The ways into and out of the library, beyond plain `parse`. Each contender in `paths/` exports one
// function for each row that it can do. That function gives the work for one input, and may give
// `{ prepare, run }` if an input must first become something else, which is not timed.
import { inputsOf } from './workloads.js';

const made = (make) => () =>
  Array.from({ length: 1000 }, (_, n) => JSON.parse(JSON.stringify(make(n))));
const orders = () => inputsOf('nested', 1);
const day = (n) => new Date(1.7e12 + n * 86_400_000).toISOString().slice(0, 10);

const payments = made((n) => ({
  id: n,
  payment: [
    { method: 'card', last4: `${1000 + n}`, month: 1 + (n % 12) },
    { method: 'sepa', iban: `DE${n}`, holder: `Name ${n}` },
    { method: 'cash', change: n / 4 },
  ][n % 3],
}));

const queries = made((n) => ({
  page: `${1 + (n % 40)}`,
  size: `${10 * (1 + (n % 5))}`,
  text: `term ${n}`,
  max: `${n}.5`,
  exact: `${n % 2 === 0}`,
  sort: ['name', 'date'][n % 2],
}));
const typedQuery = ({ page, size, max, exact, ...rest }) => ({
  ...rest,
  page: +page,
  size: +size,
  max: +max,
  exact: exact === 'true',
});

const accounts = made((n) => ({
  id: n,
  displayName: `Name ${n}`,
  isActive: n % 2 === 0,
  score: n / 8,
  createdAt: `${day(n)}T12:00:00.000Z`,
}));
const toRow = ({ id, displayName, isActive, score, createdAt }) => ({
  id,
  display_name: displayName,
  is_active: isActive,
  score,
  created_at: new Date(createdAt),
});

const COMPILED = ['zod', 'sury'];
const AGAINST = 'Zod compile or Sury';

/** `expected` gives the JSON of the right result. Default: the input. */
export const PATHS = {
  safeParse: { inputs: orders, target: '1.2', unwrap: (result) => result.data ?? result.value },
  standard: {
    work: "`'~standard'.validate`",
    inputs: orders,
    target: '1.2',
    unwrap: (result) => result.value,
  },
  reject: { work: "`unknownKeys: 'reject'`", inputs: orders, target: '1.2' },
  create: { inputs: orders, target: '1.5' },
  readme: {
    work: "the README's model",
    inputs: made((n) => ({
      name: `Name ${n}`,
      email: `user${n}@mail.example`,
      tier: n % 2 ? 'paid' : undefined,
    })),
    expected: (input) => ({ tier: 'free', ...input }),
    target: '1.2',
  },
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
    target: '1.5',
  },
  coerce: { work: '`coerce` of a query', inputs: queries, expected: typedQuery, target: '1.2' },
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
  stringify: {
    work: 'JSON text',
    against: 'fast-json-stringify or Sury',
    peers: ['others', 'sury'],
    inputs: orders,
    unwrap: JSON.parse,
    target: '1',
  },
  clone: { against: 'hand-written spreads', peers: ['others'], inputs: orders, target: '2' },
  equals: {
    against: 'fast-deep-equal',
    peers: ['others'],
    inputs: orders,
    expected: () => true,
    target: '0.5',
  },
  fromQuery: { inputs: queries, expected: typedQuery, target: '1.2' },
  fromRow: {
    inputs: () => accounts().map(toRow),
    expected: (row) => ({
      id: row.id,
      displayName: row.display_name,
      isActive: row.is_active,
      score: row.score,
      createdAt: row.created_at,
    }),
    against: 'Zod compile',
    peers: ['zod'],
    target: '1.5',
  },
  toColumns: {
    against: 'hand-written',
    peers: ['others'],
    inputs: accounts,
    expected: toRow,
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
    against: 'Zod compile',
    peers: ['zod'],
    target: '1.2',
  },
};

for (const [name, row] of Object.entries(PATHS)) {
  row.work ??= `\`${name}\``;
  row.against ??= AGAINST;
  row.peers ??= COMPILED;
}
