// An application's classes and data, written against the first release. `record.mjs` stores what a
// release makes of them. Add to this file, but change nothing in it: stored data depends on it.

export function declareModels(m, handle = () => {}) {
  const { Document, field } = m;

  class Season extends m.StringEnumType.of(['spring', 'summer']) {}
  class Size extends m.IntStringMapType.of({ 1: 'small', 2: 'large' }) {}
  class Recipients extends m.ClassCollectionType.of(m.Email) {}
  class Address extends Document.with({
    city: field.string(),
    postalCode: field.string().key('zip').optional(),
    country: field.string().default('DE'),
  }) {}
  class Card extends Document.with({ method: field.enum(['card']), last4: field.string() }) {}
  class Sepa extends Document.with({ method: field.enum(['sepa']), iban: field.string() }) {}

  class Line extends m.AbstractItem.with({
    id: m.buildRequiredIntGetter('id'),
    unit: m.buildStringGetter('unit'),
    amount: m.buildConditionalGetter('unit', { kg: m.buildFloatGetter('weight') }),
    isGift: m.buildBoolGetter('isGift', false, true),
    shippedAt: m.buildDateTimeGetter('shippedAt', 'Y-m-d H:i:s', null, true),
    day: m.buildDateTimeImmutableGetter('day', 'd.m.Y'),
    to: m.buildFromArrayGetter('to', Address),
    codes: m.buildCollectionGetter('codes', m.ValueSet.of(field.int())),
  }) {}

  class Order extends Document.with({
    id: field.int(),
    note: field.string().nullable(),
    total: field.float(),
    isPaid: field.bool().default(false).key('is_paid'),
    at: field.date(),
    due: field.date({ format: 'd.m.Y H:i', timeZone: 'Europe/Berlin' }).optional(),
    buyer: m.Email,
    season: Season,
    size: Size,
    share: m.Percentage,
    copies: Recipients,
    address: field.of(Address).optional(),
    payment: field.union([Card, Sepa], { discriminator: 'method' }),
    reference: field.union([field.int(), field.string(), Address]),
    lines: field.array(Line),
    scores: field.record(field.int()),
    stock: m.MapCollection.of(Address),
    names: m.Collection.of(field.string()),
    past: m.ValueCollection.of(Address),
    extra: field.unknown(),
  }) {}

  class Report extends Document.with({
    kind: field.string(),
    limit: field.int().default(10),
    audience: field.string().default('staff'),
  }) {
    jsonSerialize() {
      return this.getFieldArray('kind', 'limit');
    }
  }

  const ship = m.defineTask('ship', Order, handle, { attempts: 3, delay: 0.01 });
  const greet = m.defineTask('greet', Address, handle);
  const report = m.defineTask('report', Report, handle);
  const count = m.defineTask('count', field.int(), handle);

  const line = () =>
    Line.build({
      id: '7',
      unit: 'kg',
      weight: '1.5',
      is_gift: 'yes',
      shipped_at: '2024-06-01 12:00:00',
      day: '03.06.2024',
      to: { city: 'Köln' },
      codes: ['1', '2'],
    });
  const order = () =>
    Order.create({
      id: 1,
      note: null,
      total: 12.5,
      at: new Date('2024-06-01T12:00:00.123Z'),
      due: new Date('2024-12-24T17:30:00Z'),
      buyer: 'ada@mail.example',
      season: 'spring',
      size: 2,
      share: 12.5,
      copies: ['mary@mail.example'],
      address: { city: 'Bonn', postalCode: '53111' },
      payment: { method: 'card', last4: '4242' },
      reference: '0042',
      lines: [line()],
      scores: { a: 1, b: 2 },
      stock: { north: { city: 'Kiel' } },
      names: { first: 'Ada' },
      past: [{ city: 'Ulm', country: 'AT' }],
      extra: { list: [1, null, { deep: '😀' }] },
    });
  const changedOrder = () =>
    order()
      .unset('due')
      .setNote('fragile')
      .setIsPaid(true)
      .setAddress({ city: 'Köln' })
      .setPayment({ method: 'sepa', iban: 'DE02' })
      .setReference({ city: 'Graz' })
      .setScores({ a: 1, c: 3 })
      .setStock({ north: { city: 'Kiel', country: 'DK' }, south: { city: 'Ulm' } })
      .setExtra({ list: [], more: true });

  return {
    Order,
    Line,
    Address,
    Report,
    order,
    changedOrder,
    line,
    draft: () => new Order().setId(1).setAddress(new Address().setCity('Köln')),
    definitions: [ship, greet, report, count],
    jobs: () => [
      ship.after(0, order()),
      greet.after(0.5, { city: 'Bonn' }, { key: 'bonn' }),
      count.after(0, 7),
    ],
    // The second takes the place of the first.
    replacements: () =>
      [41, 42].map((payload) => count.after(0.2, payload, { key: 'latest', replace: true })),
    schedules: () => [
      greet.every({ hours: 1 }, { city: 'Kiel' }),
      greet.cron('30 2 * * *', { city: 'Ulm', country: 'AT' }, { timeZone: 'Europe/Berlin' }),
      report.every({ days: 1 }, { kind: 'sales' }),
      count.every({ minutes: 5 }, 1, { key: 'poll' }),
    ],
  };
}
