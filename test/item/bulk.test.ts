import {
  AbstractItem,
  buildConditionalGetter,
  buildFieldGetter,
  buildFloatGetter,
  buildIntGetter,
  buildRequiredIntGetter,
  Document,
  ErrorCode,
  field,
} from 'modelwright';
import { describe, expect, it } from 'vitest';
import { faultsOf, thrownBy } from '../support/helpers.js';

const { conversionFailed, wrongType, missingData, duplicateValue } = ErrorCode;

class Stock extends AbstractItem.with({
  id: buildRequiredIntGetter('item_id'),
  price: buildFloatGetter('price'),
}) {}

async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

const Point = Document.with({ x: field.int(), y: field.int() });

describe.each([
  ['buildAll', async (rows, options?) => Stock.buildAll(rows, options)],
  ['stream', async (rows, options?) => [...Stock.stream(rows, options)]],
  [
    'stream, asynchronously',
    (rows, options?) =>
      collect(
        Stock.stream(
          (async function* () {
            yield* rows;
          })(),
          options,
        ),
      ),
  ],
])('%s', (_, read) => {
  it('skips blank rows, and passes its options on', async () => {
    const rows = [{}, { item_id: '1', price: '1,5' }, { item_id: ' ', price: null, x: undefined }];
    expect(await read(rows, { decimal: ',' })).toEqual([new Stock({ id: 1, price: 1.5 })]);
  });

  it('names the row, the column as it is spelt, and the cause', async () => {
    await expect(read([{}, { 'Item ID': '1', Price: 'free' }])).rejects.toThrow(
      'Stock: [1].Price: expected a number, got "free"',
    );
  });

  it('reports and skips bad rows with onError', async () => {
    const rows = [{ item_id: 'x' }, { item_id: 2 }, null, new Map(), { price: 1 }];
    const errors = [];
    const items = await read(rows, {
      onError: (error, row, index) =>
        errors.push([error.issues[0].path, error.code, row === rows[index]]),
    });
    expect(items.map((item) => item.getId())).toEqual([2]);
    expect(errors).toEqual([
      [[0, 'item_id'], conversionFailed, true],
      [[2], wrongType, true],
      [[3], wrongType, true],
      [[4, 'item_id'], missingData, true],
    ]);
  });

  it('matches loose headers, even if they change from row to row', async () => {
    const headers = [
      '\ufeffitem_id',
      'ï»¿item_id',
      '\ufeff"item_id"',
      ' ITEM_ID ',
      'Item Id',
      'item-id',
      'itemId',
    ];
    const items = await read(headers.map((header, index) => ({ [header]: index })));
    expect(items.map((item) => item.getId())).toEqual([0, 1, 2, 3, 4, 5, 6]);
  });

  it('prefers the exact key, and otherwise refuses two that match', async () => {
    expect((await read([{ item_id: 1, 'Item ID': 2 }]))[0].getId()).toBe(1);
    await expect(read([{ ItemId: 1, 'Item ID': 2 }])).rejects.toThrow(
      '[0].item_id: matches the headers "ItemId" and "Item ID"',
    );
  });
});

it('matches keys exactly in build', () => {
  expect(faultsOf(() => Stock.build({ 'Item ID': 1 }))).toEqual([['item_id', missingData]]);
});

it('reports all bad rows of buildAll at once, up to 100 issues', () => {
  const { issues } = thrownBy(() => Stock.buildAll(Array(500).fill({ item_id: 'x' })));
  expect([issues.length, issues[99].path]).toEqual([100, [99, 'item_id']]);
});

it('reads no further than it is asked to, and closes its source', () => {
  const log = [];
  function* endless() {
    try {
      for (let id = 0; ; id++) yield (log.push(id), { item_id: id });
    } finally {
      log.push('closed');
    }
  }
  const [first, second] = Stock.stream(endless());
  expect([first.getId(), second.getId(), log]).toEqual([0, 1, [0, 1, 'closed']]);
});

describe('hand-written builders in bulk', () => {
  const Custom = AbstractItem.with({
    name: (row) => row.name.trim(),
    hasName: (row) => 'name' in row && row[Symbol.iterator] === undefined,
    wrapped: (row, options) => buildIntGetter('count')(row, options),
    raw: (row) => row,
  });

  it('see loose headers too', () => {
    const row = Object.freeze({ '\ufeffName': ' a ', COUNT: '1' });
    const [item] = Custom.buildAll([row]);
    expect([item.getName(), item.getHasName(), item.getWrapped(), item.getRaw() === row]).toEqual([
      'a',
      true,
      1,
      true,
    ]);
  });

  it('have their failures reported with the row', () => {
    expect(faultsOf(() => Custom.buildAll([{ count: 'x' }, { Name: '', NAME: 'a' }]))).toEqual([
      ['0.name', conversionFailed],
      ['0.count', conversionFailed],
      ['1.name', duplicateValue],
      ['1.name', duplicateValue],
    ]);
  });
});

it('refuses wrong arguments at once', () => {
  expect(() => Stock.stream('a,b')).toThrow('stream: expected an iterable of rows');
  expect(() => Stock.buildAll((async function* () {})())).toThrow('use stream');
  expect(() => Stock.stream([], { timezone: 'UTC' })).toThrow('got "timezone"');
});

describe('rows of other kinds', () => {
  const Row = AbstractItem.with({
    x: buildIntGetter('x'),
    at: buildFieldGetter('at', field.of(Point).optional()),
  });

  it('reads JSON text in a cell, and the getters of an entity', () => {
    class Entity {
      constructor(private held) {}
      get x() {
        return this.held;
      }
    }
    expect(Row.build({ at: '{"x":1,"y":2}' }).getAt()).toEqual({ x: 1, y: 2 });
    expect(() => Row.build({ at: '{' })).toThrow('at: ');
    const X = AbstractItem.with({ x: buildIntGetter('x') });
    const rows = [new Entity(1), new Entity(null)];
    expect(X.buildAll(rows, { missingColumns: 'refuse' }).map((row) => row.getX())).toEqual([1]);
  });

  it('reads an empty table, a blank row and a condition among arrays', () => {
    const Load = AbstractItem.with({
      n: buildConditionalGetter('unit', { box: buildIntGetter('boxes') }),
    });
    const rows = [['unit', '', 'boxes'], [' box ', '', '2'], []];
    expect(Load.buildAll(rows, { blankRows: 'keep' }).map((load) => load.getN())).toEqual([
      2,
      null,
    ]);
    expect(Load.buildAll([[], ['']])).toEqual([]);
    expect(() => Load.buildAll([Array.from({ length: 30 }, (_, n) => `c${n}`)])).toThrow('…');
  });
});
