import fc from 'fast-check';
import { field } from 'modelwright';
import { expect, it } from 'vitest';
import { check } from '../support/helpers.js';

const some = (parts, maxLength) =>
  fc.array(fc.constantFrom(...parts), { maxLength }).map((chosen) => chosen.join(''));

const LABELS = [
  'a',
  'shop',
  'Z',
  '.',
  '.',
  '-',
  '--',
  'xn--',
  'xn--a',
  '0',
  '0x',
  '256',
  '_',
  '%',
  '@',
  'ü',
];
const PORTS = ['', '', '', ':', ':0', ':9999', ':65535', ':65536', ':a'];
const RESTS = ['/', '/', '?', '#', 'a', '%', '%zz', '\\', '..', '[', '@', ':', '~', 'é'];

it('accepts just the URLs that URL does, although it builds none for the usual form', () => {
  const url = field.string({ format: 'url' });
  const seen = { true: 0, false: 0 };
  const parts = fc.tuple(
    fc.constantFrom('http://', 'https://', 'https://', 'https:/', ''),
    some(LABELS, 5),
    fc.constantFrom(...PORTS),
    some(RESTS, 4),
  );
  check(
    fc.property(parts, (each) => {
      const text = each.join('');
      let isValid = true;
      try {
        new URL(text);
      } catch {
        isValid = false;
      }
      seen[isValid]++;
      expect(url.safeParse(text).success, text).toBe(isValid);
    }),
    10_000,
  );
  expect(Math.min(seen.true, seen.false)).toBeGreaterThan(1000);
});

it.each(['https://a.example/a b', 'https://a.example/\n', 'https://a.example/\x7f'])(
  'refuses %j, which URL would mend',
  (text) => expect(field.string({ format: 'url' }).safeParse(text).success).toBe(false),
);

it('limits the scheme of a URL', () => {
  const link = field.string({ format: 'url', protocols: ['https'] });
  expect(link.parse('HTTPS://a.example')).toBe('HTTPS://a.example');
  expect(() => link.parse('javascript:alert(1)')).toThrow('whose scheme is one of "https"');
  expect(() => field.string({ protocols: ['https'] })).toThrow('beside format');
});
