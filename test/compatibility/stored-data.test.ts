import * as m from 'modelwright';
import { describe, expect, it } from 'vitest';
import { viaJson } from '../support/helpers.js';
import {
  declareAttachment,
  declareColumnModels,
  fromStored,
  MODES,
  TOOLS,
  toStored,
} from './column-models.mjs';
import { declareModels } from './models.mjs';
import { RELEASES } from './releases.js';

const { Order, Line, order, changedOrder, draft, line } = declareModels(m);

describe.each(RELEASES)('what %s stored', (_, stored) => {
  it('opens whole as a document, which is written as it was', () => {
    expect(Order.parse(stored.json)).toStrictEqual(order());
    expect(JSON.stringify(order())).toBe(JSON.stringify(stored.json));
  });

  it('applies as a patch, which is written as it was', () => {
    expect(order().applyPatch(stored.patch)).toStrictEqual(changedOrder());
    expect(changedOrder().toPatch(order())).toStrictEqual(stored.patch);
    expect(order().applyPatch(stored.setFields).address.city).toBe('Köln');
    expect(draft().toPatch()).toStrictEqual(stored.setFields);
  });

  it('opens whole as an item, which is written as it was', () => {
    const timeZone = 'Asia/Tokyo';
    expect(Line.build(stored.row)).toStrictEqual(line());
    expect(Line.build(stored.rowInTokyo, { timeZone }).getShippedAt()).toEqual(
      line().getShippedAt(),
    );
    expect(viaJson([line().toRow(), line().toRow({ timeZone }), line()])).toStrictEqual([
      stored.row,
      stored.rowInTokyo,
      stored.itemJson,
    ]);
  });
});

/** The tools that may have stored the rows of each mode. */
const VIAS = {
  driver: ['pg', 'pglite', 'postgres.js', 'mysql2'],
  primitives: ['sqlite'],
  orm: ['prisma', 'drizzle', 'typeorm', 'sequelize'],
};

const WITH_COLUMNS = RELEASES.filter(([, stored]) => stored.columns);

describe.each(WITH_COLUMNS)('the columns that %s stored', (_, { columns }) => {
  const { Account, Payment, account, payment } = declareColumnModels(m);

  it.each(Object.keys(MODES))('open whole as a document, in the mode %s', (mode) => {
    const row = fromStored(columns.account[mode]);
    // A driver takes a JSON column as text, and gives it back parsed.
    for (const column of mode === 'driver' ? ['scores', 'contact', 'extra'] : []) {
      row[column] = JSON.parse(row[column]);
    }
    for (const options of [MODES[mode], ...VIAS[mode].map((via) => ({ via }))]) {
      expect(Account.parse(row, m.fromRow(options))).toStrictEqual(account());
    }
  });

  it.each(Object.keys(MODES))('are written as they were, in the mode %s', (mode) => {
    expect(toStored(m.toColumns(account(), MODES[mode]))).toStrictEqual(columns.account[mode]);
    expect(toStored(m.toColumns(payment(), MODES[mode]))).toStrictEqual(columns.payment[mode]);
  });

  it.each(Object.keys(MODES))('open whole as an item, in the mode %s', (mode) => {
    const row = fromStored(columns.payment[mode]);
    const item = mode === 'orm' ? new Payment(row) : Payment.build(row, MODES[mode]);
    expect(item).toStrictEqual(payment());
    for (const via of VIAS[mode]) expect(Payment.build(row, { via })).toStrictEqual(payment());
  });
});

const WITH_TOOLS = RELEASES.filter(([, stored]) => stored.columnsByTool);

describe.each(WITH_TOOLS)('what %s stored through a tool', (_, { columnsByTool, bytesJson }) => {
  const { Account, Payment, account, payment } = declareColumnModels(m);
  const { Attachment, attachment } = declareAttachment(m);

  /** A server takes a JSON column as text, and its driver gives it back parsed. */
  const givenBack = (stored, via) => {
    const row = fromStored(stored);
    const isParsed = ['pg', 'pglite', 'mysql2'].includes(via);
    for (const column of isParsed ? ['scores', 'contact', 'extra'] : []) {
      if (column in row) row[column] = JSON.parse(row[column]);
    }
    return row;
  };

  it.each(TOOLS)('opens whole with via: %s', (via) => {
    const rowOf = (name) => givenBack(columnsByTool[name][via], via);
    expect(Account.parse(rowOf('account'), m.fromRow({ via }))).toStrictEqual(account());
    expect(Attachment.parse(rowOf('attachment'), m.fromRow({ via }))).toStrictEqual(attachment());
    expect(Payment.build(rowOf('payment'), { via })).toStrictEqual(payment());
  });

  it.each(TOOLS)('is written as it was with via: %s', (via) => {
    for (const [name, make] of Object.entries({ account, payment, attachment })) {
      expect(viaJson(toStored(m.toColumns(make(), { via })))).toStrictEqual(
        columnsByTool[name][via],
      );
    }
  });

  it('has bytes in JSON that open whole, and are written as they were', () => {
    expect(Attachment.parse(bytesJson)).toStrictEqual(attachment());
    expect(attachment().dataArray({ secrets: true })).toStrictEqual(bytesJson);
  });
});
