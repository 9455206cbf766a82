import { field, StringArrayEnumType, StringEnumType } from 'modelwright';
import { expect, it } from 'vitest';
import { parseOne, thrownBy } from '../support/helpers.js';

const codes = Array.from({ length: 5000 }, (_, index) => `code-${index}`);

it.each([
  [field.enum(codes), 'x'],
  [StringEnumType.of(codes), 'x'],
  [StringArrayEnumType.of(codes), ['x']],
])('lists only some of the thousands of values of enum %#', (spec, value) => {
  expect(thrownBy(() => parseOne(spec, value)).message).toMatch(/^.{0,400}"code-19", …, got "x"$/);
});
