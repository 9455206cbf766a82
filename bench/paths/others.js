// The peers that do one job only, and code written by hand.
import fastDeepEqual from 'fast-deep-equal';
import fastJsonStringify from 'fast-json-stringify';
import { decoy, WORKLOADS } from '../workloads.js';
import { merge } from '../application.js';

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

const withDate = (account) => ({ ...account, createdAt: new Date(account.createdAt) });

export const toColumns = () => ({
  prepare: withDate,
  run: (account) => ({
    id: account.id,
    display_name: account.displayName,
    is_active: account.isActive,
    score: account.score,
    login_count: account.loginCount,
    email_address: account.emailAddress,
    created_at: new Date(account.createdAt.getTime()),
  }),
});

export const changedColumns = () => ({
  prepare: (input) => [input, { ...input, loginCount: input.loginCount + 1 }].map(withDate),
  run([old, next]) {
    const row = {};
    if (old.id !== next.id) row.id = next.id;
    if (old.displayName !== next.displayName) row.display_name = next.displayName;
    if (old.isActive !== next.isActive) row.is_active = next.isActive;
    if (old.score !== next.score) row.score = next.score;
    if (old.loginCount !== next.loginCount) row.login_count = next.loginCount;
    if (old.emailAddress !== next.emailAddress) row.email_address = next.emailAddress;
    if (+old.createdAt !== +next.createdAt) row.created_at = new Date(+next.createdAt);
    return row;
  },
});

const beforeAndAfter = ({ order, body }) => JSON.parse(JSON.stringify([order, merge(order, body)]));
const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

function listChanges(before, after, path, changes) {
  for (const key in after) {
    const [from, to] = [before[key], after[key]];
    if (isObject(from) && isObject(to)) listChanges(from, to, [...path, key], changes);
    else if (!fastDeepEqual(from, to)) changes.push({ path: [...path, key], from, to });
  }
  for (const key in before) {
    if (!(key in after)) changes.push({ path: [...path, key], from: before[key] });
  }
  return changes;
}

export const changesOf = () => ({
  prepare: beforeAndAfter,
  run: (pair) => listChanges(pair[0], pair[1], [], []),
});

function difference(before, after) {
  let patch;
  for (const key in after) {
    const [from, to] = [before[key], after[key]];
    const part =
      isObject(from) && isObject(to)
        ? difference(from, to)
        : fastDeepEqual(from, to)
          ? undefined
          : to;
    if (part !== undefined) (patch ??= {})[key] = part;
  }
  for (const key in before) if (!(key in after)) (patch ??= {})[key] = null;
  return patch;
}

export const toPatch = () => ({
  prepare: beforeAndAfter,
  run: (pair) => difference(pair[0], pair[1]) ?? {},
});
