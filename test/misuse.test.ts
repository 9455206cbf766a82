// Slips that plain JavaScript allows, and that would lose data or give a cryptic error.
import {
  AbstractItem,
  AnyCollection,
  AnyFloat,
  buildDateTimeGetter,
  Collection,
  Document,
  Email,
  encoder,
  field,
  fromEnv,
  fromQuery,
  IntStringMapType,
  StringArrayEnumType,
  toColumns,
  ValueCollection,
} from 'modelwright';
import { expect, it } from 'vitest';
import { holding } from './support/helpers.js';

class Visit extends Document.with({ day: field.date() }) {}
class Visits extends ValueCollection.of(Visit) {}
class Entry extends AbstractItem.with({ day: buildDateTimeGetter('day') }) {}
class Size extends IntStringMapType.of({ 1: 'small' }) {}
class Columns extends StringArrayEnumType.of(['a']) {}

const row = { day: '2024-06-01' };

const Point = Document.with({ x: field.int() });

it.each([
  [Visit, 'parse safeParse create', row],
  [Entry, 'build', row],
  [Entry, 'buildAll stream', [row]],
  [Visits, 'parse safeParse fromIterable', [row]],
  [Email, 'fromString fromStringOrNull', 'ada@mail.example'],
  [AnyFloat, 'fromInt fromIntOrNull fromFloat fromFloatOrNull', 1],
  [AnyFloat, 'fromString fromStringOrNull', '1'],
  [Size, 'fromString', 'small'],
  [AnyCollection, 'fromArray fromRawArray empty', [1]],
  [Columns, 'fromRawArray withAll', ['a']],
])('says how to pass $1 on as a callback', async (Class, names, input) => {
  for (const name of names.split(' ')) {
    await expect(Promise.resolve(input).then(Class[name]), name).rejects.toThrow(
      'pass (data) => C.parse(data), not C.parse',
    );
  }
});

it('refuses values for the constructor of a document', () => {
  expect(() => new Visit(row)).toThrow(
    new TypeError('new Visit() takes no values: use Visit.create or Visit.parse'),
  );
});

it.each([ValueCollection, Collection])(
  'refuses a misspelt validator option of a typed collection (%#)',
  (Base) => {
    expect(() => new (Base.of(field.int()))([1], { validater: () => false })).toThrow(
      'expected an option that is one of "validator", got "validater"',
    );
  },
);

it.each([
  () => fromQuery({ locale: 'not a locale' }),
  () => fromQuery({ units: ['1'] }),
  () => fromQuery({ noValue: 'n/a' }),
  () => fromQuery({ serialDates: 2000 }),
  () => fromQuery({ timezone: 'UTC' }),
  () => fromEnv({ prefix: 1 }),
  () => Point.parse({}, { coerce: true, locale: 'de' }),
  () => encoder(field.string().secret()),
  () => field.decimal({ min: 2, max: 1 }),
  () => toColumns({}),
  () => toColumns(Point.create({ x: 1 }), { since: new (holding(Point))() }),
  () =>
    toColumns(
      Document.with({ aB: field.int(), c: field.int().key('a_b') }).create({ aB: 1, c: 2 }),
    ),
])('is a TypeError: %s', (mistake) => {
  expect(mistake).toThrow(TypeError);
});
