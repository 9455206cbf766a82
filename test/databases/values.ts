// For each column of the table: its field, and two values, each as JSON and as Postgres's own text.
import { Document, field } from 'modelwright';

const Address = Document.with({
  postalCode: field.string().key('plz').optional(),
  since: field.date({ format: 'Y-m-d H:i:s' }),
  seal: field.bytes(),
  pin: field.bigint().secret(),
});
const ulm = { plz: '089', since: '2020-01-01 08:00:00', seal: 'AQI=', pin: '9007199254740993' };
const kiel = { since: '2021-07-01 00:00:00', seal: '', pin: '1' };

const UUIDS = ['0b9c1f6e-5d3a-4c1e-9a57-1f2e3d4c5b6a', 'ffffffff-ffff-4fff-bfff-ffffffffffff'];
const tier = field.enum(['free', 'paid']);
const amount = field.decimal({ scale: 2 });
const due = field.date({ format: 'd.m.Y' });
const inBerlin = field.date({ format: 'd.m.Y H:i', timeZone: 'Europe/Berlin' });

/** A value whose text on the server is its own. */
const plain = (...values) => values.map((value) => [value, String(value)]);
const json = (...values) => values.map((value) => [value, value]);
const list = (...values) => values.map((value) => [value, `{${value}}`]);

export const VALUES = {
  id: [field.bigint(), ...plain('9007199254740993', '9007199254740993')],
  serial: [field.bigint(), ...plain('9223372036854775807', '-1')],
  count: [field.int(), ...plain(2 ** 53 - 1, 0)],
  share: [field.float(), ...plain(0.1, -2.5)],
  balance: [amount, ...plain('12345678901234567890.10', '0.00')],
  isActive: [field.bool(), ...plain(true, false)],
  name: [field.string().key('full_name').column({ name: 'name' }), ...plain('007', '{"a":"😀"}')],
  bornOn: [field.day(), ...plain('2024-06-01', '1969-12-31')],
  dueOn: [due, ['01.06.2024', '2024-06-01'], ['31.12.1999', '1999-12-31']],
  dueAt: [due, ['01.06.2024', '2024-06-01 00:00:00+00'], ['31.12.1999', '1999-12-31 00:00:00+00']],
  opensAt: [field.string(), ...plain('09:30:00', '23:59:59')],
  seenAt: [
    field.date(),
    ['2024-06-01T02:30:00.123Z', '2024-06-01 02:30:00.123+00'],
    ['2024-12-31T23:30:00Z', '2024-12-31 23:30:00+00'],
  ],
  sentAt: [
    inBerlin,
    ['01.06.2024 01:00', '2024-05-31 23:00:00+00'],
    ['02.01.2024 12:00', '2024-01-02 11:00:00+00'],
  ],
  localAt: [
    field.date(),
    ['2024-06-01T02:30:00.123Z', '2024-06-01 02:30:00.123'],
    ['2024-12-31T23:30:00Z', '2024-12-31 23:30:00'],
  ],
  token: [field.string({ format: 'uuid' }), ...plain(...UUIDS)],
  tier: [tier, ...plain('free', 'paid')],
  data: [field.bytes(), ['AP8H', '\\x00ff07'], ['XA==', '\\x5c']],
  address: [field.of(Address), ...json(ulm, kiel)],
  either: [field.union([field.bool(), field.array(field.int())]), ...json(true, [1])],
  labels: [field.array(field.bigint()).column({ json: true }), ...json(['1'], [])],
  anyText: [field.unknown(), ...json('dark', { a: [null] })],
  anyDigits: [field.unknown(), ...json('123', '{"a":1}')],
  anyScalar: [field.unknown(), ...json(1.5, false)],
  anyList: [field.unknown(), ...json([1, 'a', [2]], [])],
  anyNull: [field.unknown(), ...json(null, 0)],
  ids: [field.array(field.bigint()), ...list(['9007199254740993', '1'], [])],
  amounts: [field.array(amount), ...list(['0.10', '19.99'], ['1.00'])],
  words: [
    field.array(field.string()),
    [['a,b', 'NULL', '"\\'], '{"a,b","NULL","\\"\\\\"}'],
    [[''], '{""}'],
  ],
  days: [field.array(field.day()), ...list(['2024-06-01'], ['1969-12-31', '2024-01-06'])],
  dueDays: [field.array(due), [['01.06.2024'], '{2024-06-01}'], ...list([])],
  dueTimes: [field.array(due), [['01.06.2024'], '{"2024-06-01 00:00:00+00"}'], ...list([])],
  times: [field.array(field.string()), ...list(['09:30:00'], [])],
  instants: [
    field.array(inBerlin),
    [['01.06.2024 01:00'], '{"2024-05-31 23:00:00+00"}'],
    ...list([]),
  ],
  locals: [
    field.array(field.date()),
    [['2024-06-01T02:30:00.000Z'], '{"2024-06-01 02:30:00"}'],
    ...list([]),
  ],
  tokens: [field.array(field.string()), ...list(UUIDS, [])],
  tiers: [field.array(tier), ...list(['paid', 'free'], [])],
  blobs: [field.array(field.bytes()), [['AP8H', 'XA=='], '{"\\\\x00ff07","\\\\x5c"}'], ...list([])],
  addresses: [field.array(Address), ...json([ulm, kiel], [])],
  anys: [field.array(field.unknown()), ...json(['dark', 1, { a: 1 }], [true])],
};
