import { Document, ErrorCode, field } from 'modelwright';
import { describe, expect, it } from 'vitest';
import { faultsOf } from '../support/helpers.js';

const { wrongType, conversionFailed, disallowedValue, missingData } = ErrorCode;

describe('coerce', () => {
  class Query extends Document.with({
    page: field.int().default(1),
    size: field.enum([10, 50]).optional(),
    exact: field.enum([true, 'auto']).optional(),
    text: field.string().optional(),
    ids: field.array(field.int()).optional(),
    limit: field.union([field.float(), field.bool()]).optional(),
    since: field.date().nullable(),
  }) {}

  it('converts text, at any depth', () => {
    const input = {
      page: '2',
      size: '50',
      exact: 'yes',
      text: 7,
      ids: ['1', '2'],
      limit: '1,5',
      since: '2024-06-01T12:00',
    };
    expect(
      Query.parse(input, { coerce: true, decimal: ',', timeZone: 'Europe/Berlin' }).toJSON(),
    ).toEqual({
      page: 2,
      size: 50,
      exact: true,
      text: '7',
      ids: [1, 2],
      limit: 1.5,
      since: '2024-06-01T10:00:00.000Z',
    });
  });

  it('takes blank text for no value, except in a string', () => {
    const query = Query.parse(
      { page: ' ', size: '', text: '', ids: null, limit: '', since: '' },
      { coerce: true },
    );
    expect(query.toJSON()).toEqual({ page: 1, text: '', since: null });
    expect(query.setFields()).toEqual(['text', 'since']);
  });

  it('is off by default', () => {
    expect(faultsOf(() => Query.parse({ page: '2', since: null }))).toEqual([['page', wrongType]]);
  });

  it('still refuses what does not convert', () => {
    expect(
      faultsOf(() => Query.parse({ page: 'two', size: '20', ids: [''] }, { coerce: true })),
    ).toEqual([
      ['page', conversionFailed],
      ['size', disallowedValue],
      ['ids.0', missingData],
      ['since', missingData],
    ]);
  });
});
