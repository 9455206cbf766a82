import { Ajv2020 } from 'ajv/dist/2020.js';
import { changesOf, field } from 'modelwright';
import { expect, it } from 'vitest';
import { holding, parseOne } from '../support/helpers.js';

const Image = holding(field.bytes());

it('holds a copy of its own, and is base64 in JSON', () => {
  const given = Buffer.from([0, 255]);
  const image = Image.create({ value: given });
  const copy = image.clone();
  given[0] = copy.value[1] = 1;
  expect(image.value).toStrictEqual(Uint8Array.of(0, 255));
  expect(changesOf(image, copy)).toEqual([{ path: ['value'], from: 'AP8=', to: 'AAE=' }]);
  expect(Image.parse({ value: 'AP8=' }).equals(image)).toBe(true);
});

it('keeps a megabyte', () => {
  const value = Buffer.alloc(2 ** 20, 'abcdefg');
  const json = Image.create({ value }).toJSON();
  expect(json.value === value.toString('base64') && value.equals(Image.parse(json).value)).toBe(
    true,
  );
});

it.each(['AP8', 'AP-_', 'A===', 'AP 8', [0], new Uint16Array(1)])('refuses %o', (value) => {
  expect(() => Image.parse({ value })).toThrow(/value: expected (base64|bytes)/);
});

it('has limits in bytes, which its JSON Schema states exactly', () => {
  for (const bounds of [{}, { min: 2, max: 7 }, { max: 0 }, { min: 4, max: 4 }]) {
    const spec = field.bytes(bounds);
    const validate = new Ajv2020().compile(spec.toJSONSchema());
    for (let size = 0; size < 10; size++) {
      const text = Buffer.alloc(size).toString('base64');
      const fits = !(size < bounds.min || size > bounds.max);
      expect([holding(spec).safeParse({ value: text }).success, validate(text)]).toEqual([
        fits,
        fits,
      ]);
    }
  }
  expect(field.bytes().toJSONSchema({ target: 'openapi-3.0' }).format).toBe('byte');
});

it('is compared by content in a list, as is any instance of bytes', () => {
  expect(() => parseOne(field.array(field.bytes(), { unique: true }), ['AQ==', 'AQ=='])).toThrow(
    'value[1]',
  );
  const Raw = holding(field.instance(Uint8Array));
  expect(
    [1, 2].map((byte) =>
      Raw.create({ value: Buffer.of(1) }).equals(Raw.create({ value: Uint8Array.of(byte) })),
    ),
  ).toEqual([true, false]);
});
