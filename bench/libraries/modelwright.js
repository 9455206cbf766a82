import * as m from '../../dist/index.js';
import { FIFTY, merge } from '../inputs.js';
import { mapValues, TABLES, WORKLOADS } from '../shapes.js';

const { Document, field } = m;
const [text, filled, count] = [field.string(), field.string({ min: 1 }), field.int({ min: 0 })];
const declareOrder = () => declare(WORKLOADS.nested.shape);
const model = (fields, options) => class extends Document.with(fields, options) {};
const parser = (Class) => (input) => Class.parse(input);

function base({ kind, min, values, of, fields }) {
  if (kind === 'enum') return field.enum(values);
  if (kind === 'array') return field.array(spec(of));
  if (kind === 'object') return field.of(declare({ fields }));
  return kind === 'date' || kind === 'day' ? field.date() : field[kind]({ min });
}

function spec(shape) {
  let result = base(shape);
  if (shape.nullable) result = result.nullable();
  if ('fallback' in shape) result = result.default(shape.fallback);
  return shape.optional ? result.optional() : result;
}

const declare = ({ fields }) => model(mapValues(fields, spec));

export const parserOf = (shape) => parser(declare(shape));
export const forbidCodeGeneration = () => m.configure({ jit: false });

export function useOther(shape) {
  class Code extends m.StringType {}
  const Class = declare(shape).with({ code: field.of(Code).optional() });
  const { stringify } = m.encoder(Class);
  return (input) => {
    Class.safeParse(input);
    Class['~standard'].validate(input);
    const document = Class.parse({ ...input, code: 'a' });
    Class.create(input);
    Class.parse(input, { coerce: true });
    Class.parse(input, m.fromQuery());
    Class.parse(m.toColumns(document), m.fromRow());
    stringify(document);
    document.clone().equals(document);
    new Class().set(input);
  };
}

export const nested = () => parserOf(WORKLOADS.nested.shape);
export const twelve = () => parserOf(WORKLOADS.twelve.shape);
export const github = () => parserOf(WORKLOADS.github.shape);
export const jitless = nested;

export const entity = () =>
  parser(
    model({
      id: count,
      title: filled,
      isDone: field.bool(),
      revision: count.default(1),
      createdAt: field.date().default(() => new Date()),
    }),
  );

export function issues(Order = declareOrder()) {
  return (input) => Order.safeParse(input).error.issues;
}

export function safeParse(Order = declareOrder()) {
  return (input) => Order.safeParse(input);
}

export function standard(Order = declareOrder()) {
  return (input) => Order['~standard'].validate(input);
}

export function fifty() {
  const schemas = FIFTY.map(({ shape }) => declare(shape));
  return ({ place, body }) => schemas[place]['~standard'].validate(body);
}

export function small(options) {
  const [number, bool] = [field.float(), field.bool()];
  const inner = model({ label: text, size: number, isLast: bool }, options);
  const fields = { count: number, debt: number, limit: number, title: text, body: text };
  return parser(model({ ...fields, isOpen: bool, inner }, options));
}

export const reject = () => small({ unknownKeys: 'reject' });

export function product() {
  const upTo = (max) => field.string({ min: 1, max });
  const between = (min, max) => field.float({ min, max });
  const [id, created] = [field.float(), field.date()];
  const images = field.array(
    model({
      id,
      created,
      title: upTo(100),
      type: field.enum(['jpg', 'png']),
      size: field.float(),
      url: field.string({ format: 'url' }),
    }),
  );
  return parser(
    model({
      id,
      created,
      title: upTo(100),
      brand: upTo(30),
      description: upTo(500),
      price: between(1, 10_000),
      discount: between(1, 100).nullable(),
      quantity: between(0, 10),
      tags: field.array(upTo(30)),
      images,
      ratings: field.array(
        model({ id, stars: between(0, 5), title: upTo(100), text: upTo(1000), images }),
      ),
    }),
  );
}

export const patch = (Order = declareOrder()) => ({
  prepare: ({ order, body }) => ({ order: Order.parse(order), body }),
  run: ({ order, body }) => order.clone().applyPatch(body),
});

export const evolve = (Order = declareOrder()) => ({
  prepare: ({ order, id }) => ({ order: Order.parse(order), id }),
  run: ({ order, id }) => m.evolve(order, { id }),
});

const beforeAndAfter =
  (Order = declareOrder()) =>
  ({ order, body }) => [Order.parse(order), Order.parse(merge(order, body))];

export const changesOf = () => ({
  prepare: beforeAndAfter(),
  run: (pair) => m.changesOf(pair[0], pair[1]),
});

export const toPatch = () => ({
  prepare: beforeAndAfter(),
  run: (pair) => pair[1].toPatch(pair[0]),
});

export function create(Order = declareOrder()) {
  return (input) => Order.create(input);
}

export const readme = () =>
  parser(
    model({ displayName: filled, email: m.Email, password: field.string({ min: 12 }).secret() }),
  );

export function values() {
  class Sku extends m.StringType {
    validate(value) {
      this.validateLength(value, 1, 20);
    }
  }
  class Quantity extends m.IntType {}
  class Season extends m.StringEnumType.of(['spring', 'summer']) {}
  return parser(model({ sku: Sku, quantity: Quantity, season: Season }));
}

export function tagged() {
  const options = [
    model({ method: field.enum(['card']), last4: text, month: count }),
    model({ method: field.enum(['sepa']), iban: text, holder: text }),
    model({ method: field.enum(['cash']), change: field.float() }),
  ];
  return parser(model({ id: count, payment: field.union(options, { discriminator: 'method' }) }));
}

export const union = () =>
  parser(
    model({
      key: field.union([field.int(), text]),
      contact: field.union([model({ email: text }), model({ phone: text, country: count })]),
    }),
  );

export function hooks() {
  const seats = count.check((value) => value % 2 === 0, 'must be even');
  class Booking extends Document.with({ room: text, seats, from: count, to: count }) {
    validate() {
      if (this.to < this.from) throw new m.ValidationError('ends before it starts');
    }
  }
  return parser(Booking);
}

const declareSearch = (more) =>
  model({
    page: count,
    size: count,
    text,
    max: field.float(),
    exact: field.bool(),
    sort: field.enum(['name', 'date']),
    ...more,
  });

export function fromQuery(Search = declareSearch()) {
  return (input) => Search.parse(input, m.fromQuery());
}

export const repeatedKey = () => fromQuery(declareSearch({ tag: field.array(text) }));

export function collection() {
  class Lines extends m.ValueCollection.of(
    model({ sku: filled, quantity: count, price: field.float() }),
  ) {}
  return parser(Lines);
}

export function stringify(Order = declareOrder()) {
  const { stringify } = m.encoder(Order);
  return (input) => stringify(input);
}

export const clone = (Order = declareOrder()) => ({
  prepare: parser(Order),
  run: (order) => order.clone(),
});

export const equals = (Order = declareOrder()) => ({
  prepare: (input) => [Order.parse(input), Order.parse(JSON.parse(JSON.stringify(input)))],
  run: (pair) => pair[0].equals(pair[1]),
});

const declareAccount = () =>
  model({
    id: count,
    displayName: text,
    isActive: field.bool(),
    score: field.float(),
    loginCount: count,
    emailAddress: text,
    createdAt: field.date(),
  });

export function fromRow(Account = declareAccount()) {
  return (row) => Account.parse(row, m.fromRow());
}

export function view(Account = declareAccount()) {
  const { stringify } = m.encoder(Account.pick('id', 'displayName', 'isActive'));
  return { prepare: parser(Account), run: (account) => stringify(account) };
}

export const toColumns = () => ({
  prepare: parser(declareAccount()),
  run: (account) => m.toColumns(account),
});

export const changedColumns = (Account = declareAccount()) => ({
  prepare: (input) => [
    Account.parse(input),
    Account.parse({ ...input, loginCount: input.loginCount + 1 }),
  ],
  run: (pair) => m.toColumns(pair[1], { since: pair[0] }),
});

export const exact = () =>
  parser(
    model({
      id: field.bigint(),
      sum: field.decimal({ scale: 2 }),
      due: field.day(),
      at: field.tuple([field.float(), field.float()]),
      tags: field.codec(text, { decode: (list) => list.split(','), encode: (tags) => tags.join() }),
      token: field.string({ format: 'uuid' }),
    }),
  );

const BUILDERS = {
  text: m.buildRequiredStringGetter,
  float: m.buildRequiredFloatGetter,
  day: (key) => m.buildRequiredDateTimeGetter(key, 'Y-m-d'),
};
export const declareItem = (columns) =>
  class extends m.AbstractItem.with(mapValues(columns, (kind, key) => BUILDERS[kind](key))) {};

/** Puts a dozen other tables through `buildAll`, and gives each item to `use`. */
export function useOtherItems(use = () => {}) {
  for (let index = 0; index < 12; index++) {
    const [a, b, c] = ['a', 'b', 'c'].map((letter) => letter + index);
    const Item = declareItem({ [a]: 'text', [b]: 'float', [c]: 'day' });
    const rows = Array(100).fill({ [a]: 'a', [b]: '1.5', [c]: '2024-06-01' });
    for (let round = 0; round < 30; round++) {
      for (const item of Item.buildAll(rows)) use(item, index);
    }
  }
}

export function buildAll() {
  useOtherItems();
  const Weather = declareItem(TABLES['seattle-weather']);
  return (rows) => Weather.buildAll(rows);
}

export function setters(Draft = declare(WORKLOADS.flat.shape)) {
  return ({ id, name, email, age, score, active, role }) =>
    new Draft()
      .setId(id)
      .setName(name)
      .setEmail(email)
      .setAge(age)
      .setScore(score)
      .setActive(active)
      .setRole(role)
      .toJSON();
}
