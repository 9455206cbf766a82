import { field } from 'modelwright';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { holding } from '../support/helpers.js';

describe('a patch', () => {
  describe("to another library's converted value", () => {
    const schema = z.object({ cents: z.number().transform((n) => n * 100), note: z.string() });
    const parse = () => holding(schema).parse({ value: { cents: 2, note: 'a' } });

    it('converts nothing twice, in a clone either', () => {
      const document = parse().clone();
      document.applyPatch({ value: { note: 'b' } }).applyPatch({ value: { note: 'c' } });
      expect(document.value).toEqual({ cents: 200, note: 'c' });
    });

    it('needs every key once the value has been changed by hand', () => {
      const document = parse();
      document.value.cents = 7;
      expect(() => document.applyPatch({ value: { note: 'b' } })).toThrow('needs all of its keys');
      document.applyPatch({ value: { cents: 3, note: 'b' } });
      expect(document.value).toEqual({ cents: 300, note: 'b' });
    });
  });

  it('removes a field with null, whatever its schema would make of that', () => {
    const Task = holding(field.of(z.coerce.date()).optional());
    expect(Task.parse({ value: '2024-06-01' }).applyPatch({ value: null }).toJSON()).toEqual({});
  });
});

it("patches another library's transformed value from its input", () => {
  const sum = z.object({ x: z.int(), y: z.int() }).transform(({ x, y }) => ({ x: x * 10, y }));
  const document = holding(sum).parse({ value: { x: 1, y: 2 } });
  expect(document.applyPatch({ value: { y: 3 } }).value).toEqual({ x: 10, y: 3 });
});
