// Code that is written for just one shape. Apart from the setters, it validates nothing.
import { FlatDraft } from '../hand-written-classes.js';
import { merge } from '../inputs.js';

export const NAME = 'hand-written';

export { parserOf } from '../hand-written-classes.js';

export const setters =
  () =>
  ({ id, name, email, age, score, active, role }) =>
    new FlatDraft()
      .setId(id)
      .setName(name)
      .setEmail(email)
      .setAge(age)
      .setScore(score)
      .setActive(active)
      .setRole(role)
      .toJSON();

export const clone = () => (order) => ({
  ...order,
  customer: { ...order.customer, address: { ...order.customer.address } },
  lines: order.lines.map((line) => ({ ...line })),
  tags: [...order.tags],
});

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

const sameTags = (old, next) =>
  old.length === next.length && old.every((tag, n) => tag === next[n]);
const sameLines = (old, next) =>
  old.length === next.length &&
  old.every(
    ({ sku, quantity, price }, n) =>
      sku === next[n].sku && quantity === next[n].quantity && price === next[n].price,
  );
const copyLines = (lines) => lines.map((line) => ({ ...line }));

export const changesOf = () => ({
  prepare: beforeAndAfter,
  run([old, next]) {
    const changes = [];
    const note = (from, to, ...path) => changes.push({ path, from, to });
    const [was, is] = [old.customer.address, next.customer.address];
    if (old.id !== next.id) note(old.id, next.id, 'id');
    if (old.customer.name !== next.customer.name) {
      note(old.customer.name, next.customer.name, 'customer', 'name');
    }
    if (was.street !== is.street) note(was.street, is.street, 'customer', 'address', 'street');
    if (was.city !== is.city) note(was.city, is.city, 'customer', 'address', 'city');
    if (was.zip !== is.zip) note(was.zip, is.zip, 'customer', 'address', 'zip');
    if (!sameLines(old.lines, next.lines)) {
      note(copyLines(old.lines), copyLines(next.lines), 'lines');
    }
    if (!sameTags(old.tags, next.tags)) note([...old.tags], [...next.tags], 'tags');
    return changes;
  },
});

export const toPatch = () => ({
  prepare: beforeAndAfter,
  run([old, next]) {
    const patch = {};
    const address = () => ((patch.customer ??= {}).address ??= {});
    const [was, is] = [old.customer.address, next.customer.address];
    if (old.id !== next.id) patch.id = next.id;
    if (old.customer.name !== next.customer.name) patch.customer = { name: next.customer.name };
    if (was.street !== is.street) address().street = is.street;
    if (was.city !== is.city) address().city = is.city;
    if (was.zip !== is.zip) address().zip = is.zip;
    if (!sameLines(old.lines, next.lines)) patch.lines = copyLines(next.lines);
    if (!sameTags(old.tags, next.tags)) patch.tags = [...next.tags];
    return patch;
  },
});
