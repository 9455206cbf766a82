// The vectors are the strings of the JSON Schema Test Suite (json-schema-org), under the licence beside them.
import { field } from 'modelwright';
import { describe, expect, it } from 'vitest';
import { holding } from '../support/helpers.js';
import vectors from './formats/vectors.json';

describe.each(Object.entries(vectors))('the format %s', (format, { valid, invalid }) => {
  const Holder = holding(field.string({ format }));
  const passes = (value) => Holder.safeParse({ value }).data?.value === value;

  it('agrees with the JSON Schema Test Suite, but decodes no Punycode', () => {
    expect(valid.filter((text) => !passes(text))).toEqual([]);
    expect(invalid.filter((text) => passes(text) && !/^xn--/i.test(text))).toEqual([]);
    expect(Holder.toJSONSchema().properties.value).toEqual({ type: 'string', format });
  });

  // A check that took quadratic time would not end within the test's limit.
  it('refuses megabytes of text that nearly fit', () => {
    const texts = ['P', 'PT', '12:00:00.', '2024-06-01T12:00:00.', '::', 'a.'].flatMap((start) =>
      ['1', '1:', 'a-'].map((unit) => `${start}${unit.repeat(2e6)}!`),
    );
    expect(texts.some(passes)).toBe(false);
  });
});
