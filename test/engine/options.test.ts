import {
  AbstractItem,
  buildDateTimeGetter,
  Document,
  field,
  fromQuery,
  ValueCollection,
} from 'modelwright';
import { describe, expect, it } from 'vitest';

class Visit extends Document.with({ day: field.date() }) {}
class Visits extends ValueCollection.of(Visit) {}
class Entry extends AbstractItem.with({ day: buildDateTimeGetter('day') }) {}

const row = { day: '2024-06-01' };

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

it.each([{ blankRows: 'keep' }, { orm: true }, { via: 'pg', timeZone: 'UTC' }])(
  'refuses %o, which is for another function',
  (options) => {
    for (const read of [() => Visit.parse(row, options), () => fromQuery(options)]) {
      expect(read).toThrow(/^options: expected an option that is one of [^~]*$/);
    }
  },
);

it('lets a builder hand on the options of its table', () => {
  const Row = AbstractItem.with({ visit: (cells, options) => Visit.parse(cells, options) });
  expect(Row.buildAll([row], { blankRows: 'keep' })[0].getVisit()).toEqual(Visit.parse(row));
});

it('judges an object of options the same after another function has had it', () => {
  const options = { blankRows: 'keep' };
  Entry.buildAll([], options);
  expect(() => Visit.parse(row, options)).toThrow(TypeError);
});
