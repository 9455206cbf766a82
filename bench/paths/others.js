// The peers that do one job only, and code written by hand.
import fastDeepEqual from 'fast-deep-equal';
import fastJsonStringify from 'fast-json-stringify';
import { decoy, WORKLOADS } from '../workloads.js';

const TYPES = { string: 'string', int: 'integer', float: 'number' };

function schemaOf({ kind, of, fields }) {
  if (kind === 'array') return { type: 'array', items: schemaOf(of) };
  if (kind !== 'object') return { type: TYPES[kind] };
  const properties = Object.fromEntries(
    Object.entries(fields).map(([key, shape]) => [key, schemaOf(shape)]),
  );
  return { type: 'object', properties, required: Object.keys(fields) };
}

export const stringify = () => fastJsonStringify(schemaOf(WORKLOADS.nested.shape));

export const clone = () => (order) => ({
  ...order,
  customer: { ...order.customer, address: { ...order.customer.address } },
  lines: order.lines.map((line) => ({ ...line })),
  tags: [...order.tags],
});

export function equals() {
  for (let index = 0; index < 12; index++) fastDeepEqual(decoy(index).input, decoy(index).input);
  return {
    prepare: (input) => [input, JSON.parse(JSON.stringify(input))],
    run: (pair) => fastDeepEqual(pair[0], pair[1]),
  };
}

export const toColumns = () => ({
  prepare: (account) => ({ ...account, createdAt: new Date(account.createdAt) }),
  run: (account) => ({
    id: account.id,
    display_name: account.displayName,
    is_active: account.isActive,
    score: account.score,
    created_at: new Date(account.createdAt.getTime()),
  }),
});
