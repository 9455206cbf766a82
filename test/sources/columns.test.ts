import Decimal from 'decimal.js';
import { Document, field, fromRow, toColumns } from 'modelwright';
import { describe, expect, it } from 'vitest';
import { holding, parseOne } from '../support/helpers.js';

describe('a row', () => {
  it("has a column's own name for a driver, and the property's for an ORM", () => {
    const Book = Document.with({
      title: field.string().column({ name: 'name' }),
      allowedIPs: field.bigint().key('ips'),
      K8S: field.int(),
    });
    const book = Book.create({ title: 'a', allowedIPs: 1n, K8S: 2 });
    expect(toColumns(book)).toEqual({ name: 'a', ips: '1', k8s: 2 });
    expect(toColumns(book, { orm: true })).toEqual({ title: 'a', allowedIPs: 1n, K8S: 2 });
    expect(Book.parse({ ...toColumns(book), title: 'of a join' }, fromRow())).toEqual(book);
  });

  it('gets an instance as its text, or for an ORM as it is', () => {
    const price = holding(field.instance(Decimal)).create({ value: new Decimal('19.9') });
    expect([{}, { primitives: true }].map((options) => toColumns(price, options).value)).toEqual([
      '19.9',
      '19.9',
    ]);
    expect(toColumns(price, { orm: true }).value).toBe(price.value);
  });

  it('keeps the types of a union apart in SQLite, or refuses', () => {
    const cellOf = (other) =>
      toColumns(holding(field.union([other, field.bool()])).create({ value: true }), {
        primitives: true,
      }).value;
    expect(
      parseOne(
        field.union([field.int(), field.bool()]),
        cellOf(field.int()),
        fromRow({ primitives: true }),
      ),
    ).toBe(true);
    expect(() => cellOf(field.union([field.int(), field.string()]))).toThrow(
      '.column({ json: true })',
    );
  });

  it('counts bytes as changed only if they differ', () => {
    const Image = holding(field.instance(Uint8Array));
    const [one, same, other] = [1, 1, 2].map((byte) =>
      Image.create({ value: Uint8Array.of(byte) }),
    );
    expect([same, other].map((each) => Object.keys(toColumns(each, { since: one })))).toEqual([
      [],
      ['value'],
    ]);
  });
});

it('names no column after an undeclared key', () => {
  const Event = Document.with({ eventType: field.string() }, { unknownKeys: 'keep' });
  const since = Event.parse({ eventType: 'a', gone: 1 });
  const event = Event.parse({ eventType: 'b', event_type: 'c', 'x" = 1; --': 1 });
  for (const options of [undefined, { via: 'pg' }, { via: 'pg', since }]) {
    expect(toColumns(event, options)).toEqual({ event_type: 'b' });
  }
});
