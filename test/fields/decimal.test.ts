import { field } from 'modelwright';
import { expect, it } from 'vitest';

it.each([
  ['2.5e-7', '0.00000025'],
  ['-12.50e1', '-125.0'],
  ['1e3', '1000'],
  ['5E-1', '0.5'],
])('reads the decimal %s in full', (text, held) => {
  expect(field.decimal().parse(text)).toBe(held);
});

it('refuses an exponent that would give too many digits', () => {
  expect(() => field.decimal().parse('1e999999999')).toThrow('more than 1000 digits');
});

it('says in the JSON Schema which signs the limits allow', () => {
  const [text, number] = field.decimal({ min: 0 }).toJSONSchema().anyOf;
  expect([
    number.minimum,
    ...['-5', '-0.0', '5'].map((each) => RegExp(text.pattern).test(each)),
  ]).toEqual([0, false, true, true]);
});

it('compares decimals beyond the digits of a double', () => {
  const spec = field.decimal({ min: '0.1', max: '1' });
  const passes = (text) => spec.safeParse(text).success;
  expect(['0.10', '0.0999999999999999999999', '1.0000000000000000000001'].map(passes)).toEqual([
    true,
    false,
    false,
  ]);
  expect([-1e-7, 5n].map((input) => field.decimal().parse(input))).toEqual(['-0.0000001', '5']);
  expect(() => field.decimal({ scale: 999 }).parse('100')).toThrow('digits');
  const patterns = [undefined, 0].map(
    (scale) => field.decimal({ scale }).toJSONSchema({ io: 'output' }).pattern,
  );
  expect(patterns.map((pattern) => new RegExp(pattern).test('1.5'))).toEqual([true, false]);
});
