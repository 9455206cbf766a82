// The ways into and out of the library, beyond plain `parse`. Each contender in `paths/` exports one
// function for each row that it can do. That function gives the work for one input, and may give
// `{ prepare, run }` if an input must first become something else, which is not timed.
import {
  day,
  edits,
  FIFTY,
  forFifty,
  made,
  merge,
  orders,
  products,
  smallObjects,
} from './application.js';
import { expectedOf } from './workloads.js';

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
  loginCount: n % 70,
  emailAddress: `user${n}@mail.example`,
  createdAt: `${day(n)}T12:00:00.000Z`,
}));
const ACCOUNTS = accounts();
const toRow = (account) => ({
  id: account.id,
  display_name: account.displayName,
  is_active: account.isActive,
  score: account.score,
  login_count: account.loginCount,
  email_address: account.emailAddress,
  created_at: new Date(account.createdAt),
});

const ZOD = { against: 'compiled Zod', peers: ['zod'] };
const BY_HAND = { against: 'hand-written', peers: ['others'] };

/** `expected` gives the JSON of the right result. Default: the input. */
export const PATHS = {
  product: { work: 'parse, product with six URLs', inputs: products, target: '1' },
  small: { work: 'parse, small object', inputs: smallObjects, target: '1.3' },
  reject: { work: "the same, `unknownKeys: 'reject'`", inputs: smallObjects, target: '1.3' },
  safeParse: { ...ZOD, inputs: orders, target: '1.2', unwrap: (result) => result.data },
  standard: {
    ...ZOD,
    work: "`'~standard'.validate`",
    inputs: orders,
    target: '1.2',
    unwrap: (result) => result.value,
  },
  fifty: {
    ...ZOD,
    work: 'the same, fifty classes in turn',
    inputs: forFifty,
    expected: ({ place, body }) => expectedOf(FIFTY[place].shape, body),
    unwrap: (result) => result.value,
    target: '1.2',
  },
  create: { ...ZOD, inputs: orders, target: '1.5' },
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
  tagged: { ...ZOD, work: 'tagged union', inputs: payments, target: '1.2' },
  union: {
    work: 'plain union',
    inputs: made((n) => ({
      key: n % 2 ? n : `key-${n}`,
      contact: n % 3 ? { phone: `555-${n}`, country: 49 } : { email: `user${n}@mail.example` },
    })),
    target: '1.5',
  },
  hooks: {
    ...ZOD,
    work: '`validate()` and `.check`',
    inputs: made((n) => ({ room: `Room ${n}`, seats: 2 * n, from: n, to: n + 3 })),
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
  fromQuery: {
    work: '`fromQuery` of text',
    against: '`node:querystring`, compiled Zod',
    peers: ['zod'],
    inputs: () => queries().map((query) => String(new URLSearchParams(query))),
    expected: (text) => typedQuery(Object.fromEntries(new URLSearchParams(text))),
    target: '1',
  },
  fromRow: {
    ...ZOD,
    inputs: () => accounts().map(toRow),
    expected: (row) => ACCOUNTS[row.id],
    target: '1.2',
  },
  patch: {
    work: '`clone().applyPatch(body)`',
    against: 'a merge, then compiled Zod',
    peers: ['zod'],
    inputs: edits,
    expected: ({ order, body }) => merge(order, body),
    target: '2',
  },
  evolve: {
    against: 'a spread, then compiled Zod',
    peers: ['zod'],
    inputs: orders,
    expected: (order) => ({ ...order, id: order.id + 1 }),
  },
  changesOf: {
    ...BY_HAND,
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
  toPatch: { ...BY_HAND, work: '`toPatch(before)`', inputs: edits, expected: ({ body }) => body },
  toColumns: { ...BY_HAND, inputs: accounts, expected: toRow, target: '2' },
  changedColumns: {
    ...BY_HAND,
    work: '`toColumns({ since })`',
    inputs: accounts,
    expected: ({ loginCount }) => ({ login_count: loginCount + 1 }),
  },
  stringify: {
    work: 'JSON text',
    against: 'fast-json-stringify',
    peers: ['others'],
    inputs: orders,
    unwrap: JSON.parse,
    target: '1',
  },
  clone: { ...BY_HAND, inputs: orders, target: '2' },
  equals: {
    against: 'fast-deep-equal',
    peers: ['others'],
    inputs: orders,
    expected: () => true,
    target: '0.5',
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
    ...ZOD,
    target: '1.2',
  },
};

for (const [name, row] of Object.entries(PATHS)) {
  row.work ??= `\`${name}\``;
  row.against ??= 'compiled Zod or Sury';
  row.peers ??= ['zod', 'sury'];
}
