// The inputs of the rows in `work.js`, good and bad.
import { decoy, inputsOf } from './shapes.js';

export const made = (make) => () =>
  Array.from({ length: 1000 }, (_, n) => JSON.parse(JSON.stringify(make(n))));
export const orders = () => inputsOf('nested', 1);
export const day = (n) => new Date(1.7e12 + n * 86_400_000).toISOString().slice(0, 10);

const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

/** RFC 7396, as an application writes it. */
export function merge(target, patch) {
  const result = { ...target };
  for (const key in patch) {
    const value = patch[key];
    if (value === null) delete result[key];
    else result[key] = isObject(value) ? merge(result[key], value) : value;
  }
  return result;
}

export const edits = () =>
  orders().map((order, n) => ({
    order,
    body: JSON.parse(
      JSON.stringify({ customer: { address: { city: `Town ${n}` } }, tags: [`new${n}`] }),
    ),
  }));

const image = (n) => ({
  id: n,
  created: `${day(n)}T08:00:00.000Z`,
  title: `Picture ${n}`,
  type: n % 2 ? 'jpg' : 'png',
  size: 1000 + n,
  url: `https://cdn.shop.example/images/${n}?width=${100 + n}`,
});

/** Bounded strings, dates, and six URLs. */
export const products = made((n) => ({
  id: n,
  created: `${day(n)}T08:00:00.000Z`,
  title: `Product ${n}`,
  brand: `Brand ${n % 20}`,
  description: `What product ${n} is good for`,
  price: 1 + n / 2,
  discount: n % 2 ? 10 : null,
  quantity: n % 10,
  tags: ['new', `tag${n % 7}`],
  images: [0, 1, 2].map((place) => image(n + place)),
  ratings: [1, 2].map((count) => ({
    id: n + count,
    stars: 2 + count,
    title: `Rating ${n}`,
    text: `What a buyer thinks of product ${n}`,
    images: Array.from({ length: count }, (_, place) => image(n + 3 + place)),
  })),
}));

/** Seven primitives, three of them in an object of their own. */
export const smallObjects = made((n) => ({
  count: n,
  debt: -n,
  limit: Number.MAX_VALUE,
  title: `Title ${n}`,
  body: 'Some words. '.repeat(90),
  isOpen: n % 2 === 0,
  inner: { label: `Label ${n}`, size: n, isLast: false },
}));

export const FIFTY = Array.from({ length: 50 }, (_, index) => decoy(100 + index));
export const forFifty = made((n) => ({ place: n % 50, body: FIFTY[n % 50].input }));

export const payments = made((n) => ({
  id: n,
  payment: [
    { method: 'card', last4: `${1000 + n}`, month: 1 + (n % 12) },
    { method: 'sepa', iban: `DE${n}`, holder: `Name ${n}` },
    { method: 'cash', change: n / 4 },
  ][n % 3],
}));

/** A search, as a program holds it. */
export const search = (n, tags) => ({
  page: 1 + (n % 40),
  size: 10 * (1 + (n % 5)),
  text: `term ${n}`,
  max: n + 0.5,
  exact: n % 2 === 0,
  sort: ['name', 'date'][n % 2],
  ...(tags && { tag: Array.from({ length: 1 + (n % 3) }, (_, place) => `tag${place}`) }),
});

export const toQuery = (values) =>
  String(
    new URLSearchParams(
      Object.entries(values).flatMap(([key, value]) => [value].flat().map((each) => [key, each])),
    ),
  );

export const accounts = made((n) => ({
  id: n,
  displayName: `Name ${n}`,
  isActive: n % 2 === 0,
  score: n / 8,
  loginCount: n % 70,
  emailAddress: `user${n}@mail.example`,
  createdAt: `${day(n)}T12:00:00.000Z`,
}));

export const toRow = (account) => ({
  id: account.id,
  display_name: account.displayName,
  is_active: account.isActive,
  score: account.score,
  login_count: account.loginCount,
  email_address: account.emailAddress,
  created_at: new Date(account.createdAt),
});

/** Copies of a value, each with a wrong type in one place, at every depth. */
export function spoilt(value) {
  const wrong = Array.isArray(value) ? 'wrong' : [[]];
  if (!Array.isArray(value) && value?.constructor !== Object) return [wrong];
  const copies = Object.keys(value).flatMap((key) =>
    spoilt(value[key]).map((part) =>
      Array.isArray(value) ? value.with(key, part) : { ...value, [key]: part },
    ),
  );
  return [Array.isArray(value) ? wrong : 7, ...copies];
}
