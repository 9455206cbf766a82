// Classes whose rows `record.mjs` stores, from the first release that has `toColumns`. Add to this
// file, but change nothing in it: stored data depends on it.

/** The options of each way to write a row. */
export const MODES = { driver: {}, primitives: { primitives: true }, orm: { orm: true } };

/** The tools that `via` names. */
export const TOOLS = [
  'pg',
  'pglite',
  'postgres.js',
  'mysql2',
  'sqlite',
  'prisma',
  'drizzle',
  'typeorm',
  'sequelize',
];

/** A class with `field.bytes`, from the first release that has it. */
export function declareAttachment(m) {
  const { Document, field } = m;

  class Attachment extends Document.with({
    content: field.bytes(),
    signingKey: field.bytes().secret(),
    preview: Document.with({ pixels: field.bytes() }),
  }) {}

  const attachment = () =>
    Attachment.parse({ content: 'AP8H', signingKey: 'XA==', preview: { pixels: 'AQID' } });
  return { Attachment, attachment };
}

export function declareColumnModels(m) {
  const { Document, field } = m;

  class Login extends Document.with({
    userName: field.string().key('user'),
    pin: field.string().secret(),
    since: field.date(),
    serial: field.bigint(),
  }) {}

  class Account extends Document.with({
    id: field.bigint(),
    displayName: field.string(),
    nickname: field.string().key('alias').optional(),
    title: field.string().column({ name: 'job_title' }),
    note: field.string().nullable(),
    isActive: field.bool(),
    visits: field.int(),
    share: field.float(),
    balance: field.decimal({ scale: 2 }),
    rate: field.decimal(),
    bornOn: field.day(),
    seenAt: field.date(),
    dueAt: field.date({ format: 'd.m.Y H:i', timeZone: 'Europe/Berlin' }),
    tier: field.enum(['free', 'paid']).default('free'),
    email: m.Email,
    site: field.codec(field.string(), { decode: (text) => new URL(text), encode: String }),
    passwordHash: field.string().secret(),
    recoveryCodes: field.array(field.string().secret()),
    login: Login,
    pastLogins: field.array(Login),
    tags: field.array(field.string()),
    holidays: field.array(field.day()),
    visitedAt: field.array(field.date()),
    serials: field.array(field.bigint()),
    scores: field.array(field.int()).column({ json: true }),
    position: field.tuple([field.float(), field.decimal()]),
    limits: field.record(field.bigint()),
    ports: m.ValueSet.of(field.int()),
    contact: field.union([field.string(), Login]),
    extra: field.unknown(),
    photo: field.instance(Uint8Array),
  }) {}

  class Payment extends m.AbstractItem.with({
    id: m.buildRequiredIntGetter('id'),
    isSettled: m.buildBoolGetter('isSettled', false, true),
    paidAt: m.buildDateTimeGetter('paidAt', 'Y-m-d H:i:s', null, true),
    amount: m.buildFieldGetter('amount', field.decimal({ scale: 2 })),
    token: m.buildFieldGetter('token', field.string().secret()),
  }) {}

  const login = { user: 'ada', pin: '0042', since: '2020-01-01T08:00:00Z', serial: '-1' };
  const account = () =>
    Account.parse({
      id: '9223372036854775807',
      displayName: 'Ada',
      alias: '007',
      title: 'Analyst',
      note: null,
      isActive: true,
      visits: 3,
      share: 0.1,
      balance: '12345678901234567890.10',
      rate: '0.070',
      bornOn: '1990-02-03',
      seenAt: '2024-10-27T00:30:00.123Z',
      dueAt: '24.12.2024 18:30',
      email: 'ada@mail.example',
      site: 'https://a.example/',
      passwordHash: '$2b$hash',
      recoveryCodes: ['one', 'two'],
      login,
      pastLogins: [login],
      tags: ['a', 'b,c'],
      holidays: ['2024-06-01'],
      visitedAt: ['2024-06-01T12:00:00Z'],
      serials: ['9007199254740993'],
      scores: [1, 2],
      position: [0.5, '1.50'],
      limits: { daily: '9007199254740993' },
      ports: [80, 443],
      contact: '{not JSON',
      extra: { list: [1, null, '😀'] },
      photo: Uint8Array.of(0, 255),
    });
  const payment = () =>
    Payment.build({
      id: '7',
      is_settled: 'yes',
      paid_at: '2024-06-01 12:00:00',
      amount: '19.9',
      token: 'tok_1',
    });

  return { Account, Payment, account, payment };
}

function storeCell(cell) {
  if (Array.isArray(cell)) return cell.map(storeCell);
  if (cell instanceof Date) return { $date: new Date(+cell).toISOString() };
  if (cell instanceof Uint8Array) return { $bytes: [...cell] };
  return typeof cell === 'bigint' ? { $bigint: String(cell) } : cell;
}

function restoreCell(cell) {
  if (Array.isArray(cell)) return cell.map(restoreCell);
  if (cell?.$date) return new Date(cell.$date);
  if (cell?.$bytes) return Uint8Array.from(cell.$bytes);
  return cell?.$bigint ? BigInt(cell.$bigint) : cell;
}

const mapCells = (row, convert) =>
  Object.fromEntries(Object.entries(row).map(([column, cell]) => [column, convert(cell)]));

/** A row as JSON, in which each cell that JSON lacks names its type. */
export const toStored = (row) => mapCells(row, storeCell);

export const fromStored = (row) => mapCells(row, restoreCell);
