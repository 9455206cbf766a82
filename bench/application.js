// The inputs of the rows that stand for an application's work, and what each must give.
import { decoy, inputsOf } from './workloads.js';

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
