// `.preprocess()` and `.transform()`
import {
  Document,
  encoder,
  field,
  fromEnv,
  fromForm,
  fromQuery,
  fromRow,
  openApiComponents,
  patchOf,
} from 'modelwright';
import { describe, expect, it, vi } from 'vitest';
import { holding, parseOne } from '../support/helpers.js';

describe('.preprocess()', () => {
  const mend = (input) => (input === 'none' ? undefined : input === '' ? '0' : input);
  const doubled = field.int().preprocess((input) => input * 2);

  it('gets the raw input before the source converts it, and never an absent one', () => {
    const spy = vi.fn(mend);
    const Page = holding(field.int().preprocess(spy).default(9));
    expect(
      ['value=2', 'value=', 'value=none', ''].map((query) => Page.parse(query, fromQuery()).value),
    ).toEqual([2, 0, 9, 9]);
    expect(spy.mock.calls).toEqual([['2'], [''], ['none']]);
  });

  it('makes a required field or an element miss its value with undefined', () => {
    expect(() => parseOne(field.int().preprocess(mend), 'none')).toThrow('value: is required');
    expect(() => parseOne(field.array(field.int().preprocess(mend)), [1, 'none'])).toThrow(
      'value[1]: is required',
    );
  });

  it('runs its steps in order, also in a union, and leaves the JSON Schema alone', () => {
    expect(
      parseOne(field.union([field.bool(), doubled.preprocess((input) => input + 1)]), '3'),
    ).toBe(7);
    expect(doubled.toJSONSchema()).toEqual(field.int().toJSONSchema());
  });

  it('does not run on what a program holds', () => {
    const Holder = holding(doubled);
    const holder = Holder.create({ value: 1 });
    expect([
      holder.clone().value,
      encoder(Holder).encode(holder).value,
      holder.setValue(3).toJSON().value,
    ]).toEqual([1, 1, 3]);
  });

  it.each([
    [doubled, 1, 2],
    [field.unknown().preprocess(JSON.parse), '"1"', '1'],
    [field.record(doubled), { a: 1 }, { a: 2 }],
    [field.record(field.int()).preprocess(JSON.parse), '{"a":1}', { a: 1 }],
  ])('runs once on a patch (%#)', (spec, value, held) => {
    const Holder = holding(spec.optional());
    for (const patch of [{ value }, patchOf(Holder).parse({ value })]) {
      expect(new Holder().applyPatch(patch).value).toEqual(held);
    }
    for (const patch of [{ value: null }, patchOf(Holder).parse({ value: null })]) {
      expect(Holder.parse({ value }).applyPatch(patch).value ?? null).toBeNull();
    }
  });

  it('turns a throw into an issue that tells no secret', () => {
    const parsed = field.int().preprocess(JSON.parse);
    expect(() => parseOne(parsed.message('is no JSON'), 'tulip')).toThrow('value: is no JSON');
    expect(() => parseOne(parsed.secret(), 'tulip')).toThrow(/^Holder: value: is not valid$/);
  });
});

describe('.transform()', () => {
  const cents = field.float({ min: 0 }).transform((euros) => euros * 100);
  const Price = holding(cents);

  it.each([
    [{ value: 2 }],
    [{ value: '2' }, { coerce: true }],
    ['value=2', fromQuery()],
    [{ VALUE: '2' }, fromEnv()],
    [{ value: '2' }, fromRow({ via: 'pg' })],
  ])('holds what it makes of the valid value of %o, and never runs again', (input, source) => {
    expect(Price.parse(input, source).clone().doValidate().applyPatch({}).toJSON()).toEqual({
      value: 200,
    });
  });

  it('sees only valid values, from setters and defaults too', () => {
    expect(() => Price.parse({ value: -1 })).toThrow('value: expected at least 0');
    expect([
      new Price().setValue(3).value,
      parseOne(cents.default(1), undefined),
      parseOne(cents.optional(), undefined),
    ]).toEqual([300, 100, undefined]);
    expect(() =>
      parseOne(
        field.string().transform((text) => new URL(text)),
        'x',
      ),
    ).toThrow('could not be converted');
  });

  it('gets what a form means by a blank, an absent checkbox and a repeated key', () => {
    const Form = Document.with({
      note: field.string().nullable().transform(String).optional(),
      box: field.bool().transform(String),
      ids: field.array(field.int()).transform((ids) => new Set(ids)),
    });
    expect({ ...Form.parse('note=&ids=1&ids=2', fromForm()) }).toEqual({
      note: 'null',
      box: 'false',
      ids: new Set([1, 2]),
    });
  });

  it('runs once in a patch, which goes into the input of an object', () => {
    expect(
      Price.parse({ value: 1 }).applyPatch(patchOf(Price).parse('value=2', fromQuery())).value,
    ).toBe(200);
    const Box = holding(
      field
        .of(Document.with({ w: field.int(), h: field.int() }))
        .transform(({ w, h }) => ({ area: w * h })),
    );
    for (const patch of [{ value: { w: 5 } }, patchOf(Box).parse({ value: { w: 5 } })]) {
      expect(Box.parse('value.w=2&value.h=3', fromQuery()).applyPatch(patch).value).toEqual({
        area: 15,
      });
    }
  });

  it('keeps its input schema, and has none for output', () => {
    expect(cents.default(1).toJSONSchema()).toEqual(
      field.float({ min: 0 }).default(1).toJSONSchema(),
    );
    expect(() => Price.toJSONSchema({ io: 'output' })).toThrow('Holder.value has no JSON Schema');
    expect(openApiComponents([Price]).schemas.HolderInput.properties.value).toEqual({
      type: 'number',
      minimum: 0,
    });
  });

  it('gets a secret only if its field is secret', () => {
    const pin = field.of(holding(field.string().secret())).transform(({ value }) => value);
    expect(() => parseOne(pin, { value: '1234' })).toThrow(
      'holds a secret, which .transform() could make public',
    );
    expect(
      holding(pin.secret())
        .parse({ value: { value: '1234' } })
        .toJSON(),
    ).toEqual({});
    expect(
      holding(field.array(field.string().secret()).transform(String))
        .parse({ value: ['a'] })
        .toJSON(),
    ).toEqual({});
  });

  it('is refused a draft', () => {
    const Inner = holding(field.int());
    expect(() =>
      new (holding(field.of(Inner).transform(({ value }) => value)))().setValue(new Inner()),
    ).toThrow('value.value: is required');
  });
});
