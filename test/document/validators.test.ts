import { Document, Email, ErrorCode, field } from 'modelwright';
import { describe, expect, it } from 'vitest';
import { faultsOf, holding } from '../support/helpers.js';
import { Note } from '../support/note.js';

const { missingData, noValue, wrongType, noSuchProperty } = ErrorCode;

describe.each([
  ['validateRequired', [null, '', 0], []],
  ['validateNotNull', ['', 0, false], [[null, missingData]]],
  [
    'validateHasValue',
    [0, false, ' '],
    [
      [null, missingData],
      ['', noValue],
    ],
  ],
  [
    'validateInteger',
    [0, -3],
    [
      [1.5, wrongType],
      ['1', wrongType],
    ],
  ],
  [
    'validateAlpha',
    ['Zoë Ann', 'Zoe\u0308', 'हिन्दी', '東京'],
    [
      ['a1', wrongType],
      ['a-b', wrongType],
      ['', wrongType],
      [1, wrongType],
    ],
  ],
  ['validateAlphaNumeric', ['Straße 12'], [['a_b', wrongType]]],
  [
    'validateSubDocument',
    [Note.parse({ title: '' }), [Note.parse({ title: '' })], []],
    [
      [{}, wrongType],
      [[1], wrongType],
      [Email.fromString('a@b.example'), wrongType],
    ],
  ],
])('%s', (validator, accepted, refused) => {
  const Pair = Document.with({ a: field.unknown(), b: field.unknown() });
  const run =
    (value, ...names) =>
    () =>
      Object.assign(new Pair(), { a: value, b: value })[validator](...names);

  it('passes good values', () => {
    for (const value of accepted) expect(run(value, 'a', 'b')).not.toThrow();
  });

  it('throws its code for every field that breaks it', () => {
    for (const [value, code] of [...refused, [undefined, missingData]]) {
      expect(faultsOf(run(value, 'a', 'b'))).toEqual([
        ['a', code],
        ['b', code],
      ]);
    }
    expect(faultsOf(run(1, 'c'))).toEqual([['c', noSuchProperty]]);
  });
});

it('does not count a default for validateRequired', () => {
  expect(faultsOf(() => new Note().validateRequired('views'))).toEqual([['views', missingData]]);
});

it('validates a sub-document in depth when validateSubDocument is called outside validate()', () => {
  const holder = new (holding(field.array(Note)))().setValue([new Note()]);
  expect(faultsOf(() => holder.validateSubDocument('value'))).toEqual([
    ['value.0.title', missingData],
  ]);
});
