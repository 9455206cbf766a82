// Slips that plain JavaScript allows, and that would lose data or give a cryptic error.
import {
  AbstractItem,
  AnyCollection,
  AnyFloat,
  buildDateTimeGetter,
  Collection,
  Document,
  Email,
  field,
  IntStringMapType,
  StringArrayEnumType,
  ValueCollection,
} from 'modelwright';
import { describe, expect, it } from 'vitest';

class Visit extends Document.with({ day: field.date() }) {}
class Visits extends ValueCollection.of(Visit) {}
class Entry extends AbstractItem.with({ day: buildDateTimeGetter('day') }) {}
class Size extends IntStringMapType.of({ 1: 'small' }) {}
class Columns extends StringArrayEnumType.of(['a']) {}

const row = { day: '2024-06-01' };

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

describe.each([
  ['parse', (options) => Visit.parse(row, options).day],
  ['safeParse', (options) => Visit.safeParse(row, options).data.day],
  ['schema', (options) => Visit.schema(options)['~standard'].validate(row).value.day],
  ['a mapping', (options) => new Visit().setFromMappedArray({ day: 'day' }, row, options).day],
  ['a collection', (options) => Visits.parse([row], options).at(0).day],
  ['a builder', (options) => buildDateTimeGetter('day')(row, options)],
  ['build', (options) => Entry.build(row, options).getDay()],
  ['buildAll', (options) => Entry.buildAll([row], options)[0].getDay()],
  ['stream', (options) => [...Entry.stream([row], options)][0].getDay()],
  [
    'toRow',
    (options) => new Date(`${new Entry({ day: new Date(2e12) }).toRow(options).day}Z`),
    new Date(2e12 + 9 * 3_600_000),
  ],
])('the options of %s', (_, read, inTokyo = new Date('2024-05-31T15:00:00Z')) => {
  it('may not be misspelt', () => {
    expect(() => read({ timezone: 'Asia/Tokyo' })).toThrow(/"timeZone".*got "timezone"/);
  });

  it('may be shared with the other calls', () => {
    const shared = { timeZone: 'Asia/Tokyo', decimal: ',', coerce: true, onError() {} };
    expect(read(shared)).toEqual(inTokyo);
  });
});
