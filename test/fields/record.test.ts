import { Ajv } from 'ajv';
import { field, fromQuery, patchOf } from 'modelwright';
import { expect, it } from 'vitest';
import { holding, parseOne, thrownBy } from '../support/helpers.js';

const titles = field.record(field.string(), { keys: field.enum(['de', 'en', 1]), min: 1, max: 2 });
const Titles = holding(titles);

it.each([
  [{ de: 'a' }, true],
  [{ 1: 'a', en: 'b' }, true],
  [{ fr: 'a' }, false],
  [{}, false],
  [{ de: 'a', en: 'b', 1: 'c' }, false],
])('judges the keys of %o as its JSON Schema does', (value, isValid) => {
  const inSchema = new Ajv().validate(titles.toJSONSchema({ target: 'draft-07' }), value);
  expect([Titles.safeParse({ value }).success, inSchema]).toEqual([isValid, isValid]);
});

it('names a wrong key, and takes an absent or blank value for no key', () => {
  expect(() => parseOne(titles, { fr: 'a' })).toThrow('value.fr: expected one of "de", "en", 1');
  expect(Titles.create({ value: { de: 'a', en: undefined } }).value).toStrictEqual({ de: 'a' });
  expect(Titles.parse('value.de=a&value.en=', fromQuery()).value).toStrictEqual({ de: 'a' });
  expect(parseOne(field.record(field.unknown()), { a: undefined })).toStrictEqual({});
});

it('holds its keys as their spec makes them, and refuses two that become one', () => {
  const Codes = holding(
    field.record(field.int(), { keys: field.string({ case: 'upper', max: 3 }) }),
  );
  expect(
    Codes.parse({ value: { eur: 1, usd: 2 } }).applyPatch({ value: { eur: null } }).value,
  ).toEqual({ USD: 2 });
  expect(() => Codes.parse({ value: { eur: 1, EUR: 2 } })).toThrow(
    'value.EUR: stands for the same key',
  );
  expect(Codes.toJSONSchema().properties.value.propertyNames).toEqual({
    type: 'string',
    maxLength: 3,
  });
});

it('holds a patch to its keys and limits, also through the source of a patch class', () => {
  const faults = (target, patch) => Object.keys(thrownBy(() => target.applyPatch(patch)).byField());
  expect(faults(Titles.parse({ value: { de: 'a' } }), { value: { de: null } })).toEqual(['value']);
  expect(patchOf(Titles).safeParse({ value: { fr: 'a' } }).success).toBe(false);
  const open = holding(field.record(field.string())).parse({ value: { de: 'a', en: 'b' } });
  expect(faults(open, patchOf(Titles).parse({ value: { 1: 'c' } }))).toEqual(['value']);
});

it.each([field.int(), { keys: field.int() }, { keys: field.string().optional() }, { max: -1 }])(
  'refuses the options %#',
  (options) => {
    expect(() => field.record(field.string(), options)).toThrow(TypeError);
  },
);
