// What is parsed. A shape is described once, and each file in `libraries/` declares it in its own way.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { parse } from 'csv-parse/sync';

const type = (kind, more) => ({ kind, ...more });
const [string, int, float, bool, date, day] = ['string', 'int', 'float', 'bool', 'date', 'day'].map(
  (kind) => type(kind),
);
const filled = type('string', { min: 1 });
const count = type('int', { min: 0 });
const oneOf = (...values) => type('enum', { values });
const array = (of) => type('array', { of });
const object = (fields) => type('object', { fields });
const optional = (inner) => ({ ...inner, optional: true });
const nullable = (inner) => ({ ...inner, nullable: true });
const orElse = (inner, fallback) => ({ ...inner, fallback });

const user = object({
  login: filled,
  id: int,
  node_id: string,
  avatar_url: string,
  html_url: string,
  type: string,
  site_admin: bool,
});

const made = (make) => (scale) => Array.from({ length: 1000 * scale }, (_, index) => make(index));
const repeated = (rows, times) => Array.from({ length: times }, () => rows).flat();
const time = (index) => new Date(1.7e12 + index * 86_399_000).toISOString();

export const csvRows = (name, scale) =>
  repeated(
    parse(readFileSync(new URL(`node_modules/vega-datasets/data/${name}.csv`, import.meta.url)), {
      columns: true,
    }),
    scale,
  );

const typed = (name, numbers) => (scale) =>
  csvRows(name, scale).map((row) => ({
    ...row,
    ...Object.fromEntries(numbers.map((key) => [key, Number(row[key])])),
  }));

const part = (n) => ({ [`id${n}`]: int, name: string, on: bool });
const partOf = (n, id) => ({ [`id${n}`]: id, name: `Part ${id}`, on: id % 2 === 0 });
const ofFive = (make) => Object.fromEntries([0, 1, 2, 3, 4].map((n) => [`p${n}`, make(n)]));

export const WORKLOADS = {
  flat: {
    shape: object({
      id: count,
      name: filled,
      email: string,
      age: count,
      score: float,
      active: bool,
      role: oneOf('admin', 'member', 'guest'),
    }),
    rows: made((n) => ({
      id: n,
      name: `Name ${n}`,
      email: `user${n}@mail.example`,
      age: n % 90,
      score: n / 7,
      active: n % 2 === 0,
      role: ['admin', 'member', 'guest'][n % 3],
    })),
  },
  nested: {
    shape: object({
      id: count,
      customer: object({
        name: filled,
        address: object({ street: string, city: string, zip: string }),
      }),
      lines: array(object({ sku: filled, quantity: count, price: float })),
      tags: array(string),
    }),
    rows: made((n) => ({
      id: n,
      customer: {
        name: `Name ${n}`,
        address: { street: `${n} Main Street`, city: `City ${n % 50}`, zip: `${10000 + n}` },
      },
      lines: Array.from({ length: 1 + (n % 5) }, (_, line) => ({
        sku: `SKU-${n}-${line}`,
        quantity: line + 1,
        price: n + 0.99,
      })),
      tags: [`tag${n % 9}`, `tag${n % 4}`],
    })),
  },
  twelve: {
    shape: object({
      ...ofFive((n) => object({ ...part(n), inner: object(part(n + 5)) })),
      list: array(object(part(10))),
    }),
    rows: made((id) => ({
      ...ofFive((n) => ({ ...partOf(n, id), inner: partOf(n + 5, id) })),
      list: [0, 1, 2].map((place) => partOf(10, id + place)),
    })),
  },
  optional: {
    shape: object({
      id: count,
      title: filled,
      note: optional(string),
      status: orElse(oneOf('draft', 'live'), 'draft'),
      retries: orElse(int, 3),
      tags: orElse(array(string), []),
      createdAt: date,
      closedAt: optional(nullable(date)),
    }),
    rows: made((n) => ({
      id: n,
      title: `Title ${n}`,
      note: n % 2 ? `Note ${n}` : undefined,
      status: n % 3 ? 'live' : undefined,
      retries: n % 4 ? undefined : n,
      tags: n % 2 ? undefined : [`tag${n}`],
      createdAt: time(n),
      closedAt: [undefined, null, time(n + 1)][n % 3],
    })),
  },
  github: {
    shape: object({
      action: filled,
      issue: object({
        id: int,
        number: int,
        title: filled,
        body: nullable(string),
        user,
        state: optional(oneOf('open', 'closed')),
        locked: orElse(bool, false),
        labels: orElse(array(object({ id: int, name: string, color: string, default: bool })), []),
        assignees: array(user),
        milestone: nullable(
          object({ id: int, title: string, creator: user, due_on: nullable(date) }),
        ),
        comments: count,
        created_at: date,
        updated_at: date,
        closed_at: nullable(date),
      }),
      repository: object({
        id: int,
        full_name: filled,
        private: bool,
        owner: user,
        description: nullable(string),
      }),
      sender: user,
    }),
    rows: (scale) =>
      repeated(
        createRequire(import.meta.url)('@octokit/webhooks-examples').find(
          ({ name }) => name === 'issues',
        ).examples,
        10 * scale,
      ),
  },
  zipcodes: {
    shape: object({
      zip_code: filled,
      latitude: float,
      longitude: float,
      city: string,
      state: string,
      county: string,
    }),
    rows: typed('zipcodes', ['latitude', 'longitude']),
  },
  weather: {
    shape: object({
      date: day,
      precipitation: float,
      temp_max: float,
      temp_min: float,
      wind: float,
      weather: oneOf('drizzle', 'fog', 'rain', 'snow', 'sun'),
    }),
    rows: typed('seattle-weather', ['precipitation', 'temp_max', 'temp_min', 'wind']),
  },
};

/** Inputs as they come off the wire: each its own object, made by JSON.parse. */
export const inputsOf = (name, scale) =>
  WORKLOADS[name].rows(scale).map((row) => JSON.parse(JSON.stringify(row)));

/** Another class of an application, with a good input for it. */
export function decoy(index, size = 6) {
  const kinds = [
    [filled, 'text'],
    [count, 1],
    [float, 0.5],
    [bool, true],
    [oneOf('a', 'b'), 'a'],
    [date, time(index)],
    [optional(string), undefined],
    [orElse(array(string), []), ['a']],
    [object({ [`inner${index}`]: int }), { [`inner${index}`]: 1 }],
  ];
  const entries = Array.from({ length: size }, (_, place) => [
    `field${index}x${place}`,
    kinds[(index + place) % kinds.length],
  ]);
  const part = (which) => Object.fromEntries(entries.map(([key, kind]) => [key, kind[which]]));
  return { shape: object(part(0)), input: JSON.parse(JSON.stringify(part(1))) };
}

/** What every parser must make of an input, as JSON. */
export function expectedOf(shape, input) {
  if (input == null) return input === undefined ? shape.fallback : null;
  if (shape.kind === 'array') return input.map((element) => expectedOf(shape.of, element));
  if (shape.kind === 'object') {
    return Object.fromEntries(
      Object.entries(shape.fields)
        .map(([key, field]) => [key, expectedOf(field, input[key])])
        .filter(([, value]) => value !== undefined),
    );
  }
  return shape.kind === 'date' || shape.kind === 'day' ? new Date(input).toISOString() : input;
}

/** The columns of two CSV files of `vega-datasets`. */
export const TABLES = {
  zipcodes: {
    zip_code: 'text',
    latitude: 'float',
    longitude: 'float',
    city: 'text',
    state: 'text',
    county: 'text',
  },
  'seattle-weather': {
    date: 'day',
    precipitation: 'float',
    temp_max: 'float',
    temp_min: 'float',
    wind: 'float',
    weather: 'text',
  },
};

export const mapValues = (object, convert) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, convert(value, key)]));
