import {
  AbstractItem,
  buildFieldGetter,
  changesOf,
  Document,
  encoder,
  field,
  fromEditForm,
  fromForm,
  MapCollection,
  patchOf,
  toColumns,
  toFormValues,
  ValueCollection,
} from 'modelwright';
import { describe, expect, it } from 'vitest';
import { holding, parseOne, toFormData } from '../support/helpers.js';

const image = field.file({ max: 3, types: ['image/*', 'application/pdf'] });
const png = new File(['abc'], 'a.png', { type: 'image/png' });

it('holds the file itself, within its size and types', () => {
  expect(parseOne(image, png)).toBe(png);
  expect(parseOne(image, new Blob([], { type: 'application/pdf; v=1' })).size).toBe(0);
  expect(() => parseOne(image, new File(['abcd'], 'a', { type: 'image/png' }))).toThrow(
    'at most 3 bytes, got 4',
  );
  expect(() => parseOne(image, new File([], 'a', { type: 'text/html' }))).toThrow(
    'got "text/html"',
  );
  expect(() => parseOne(image, 'a.png')).toThrow('expected a file');
  expect(() => field.file({ types: ['png'] })).toThrow(TypeError);
});

it('comes from a form, where an empty input is no value and changes nothing', () => {
  const Post = Document.with({ cover: image.optional(), more: field.array(image) });
  const form = new FormData();
  form.append('cover', new File([], ''));
  form.append('more', png);
  const post = Post.parse(form, fromForm()).setCover(png);
  expect(post.more.map(({ name }) => name)).toEqual(['a.png']);
  const edit = patchOf(Post).parse(toFormData(toFormValues(post)), fromEditForm());
  expect(changesOf(post, post.clone().applyPatch(edit))).toEqual([]);
});

describe.each([
  ['field', image, png],
  ['array', field.array(image), [png]],
  ['record', field.record(image.nullable()), { a: png }],
  ['collection', ValueCollection.of(image), [png]],
  ['map', MapCollection.of(image), { a: png }],
])('in a %s', (_, spec, value) => {
  const Upload = holding(spec).with({ id: field.int() });

  it('is left out of JSON, columns and the output schema, and survives its own JSON', () => {
    const upload = Upload.parse({ id: 1, value });
    const outputs = [
      upload.toJSON(),
      upload.dataArray({ secrets: true }),
      upload.toPatch(),
      toColumns(upload, { via: 'pg' }),
    ];
    expect([
      ...outputs,
      encoder(Upload).encode({ id: 1 }),
      JSON.parse(encoder(Upload).stringify(upload)),
    ]).toStrictEqual(Array(6).fill({ id: 1 }));
    expect(Object.keys(Upload.toJSONSchema({ io: 'output' }).properties)).toEqual(['id']);
    const List = holding(field.array(Upload, { by: 'id' }));
    const list = List.create({ value: [upload] });
    expect(list.clone().applyPatch(patchOf(List).parse(list.toJSON())).equals(list)).toBe(true);
  });
});

it('leaves out only itself where other values may stand', () => {
  const either = field.union([field.string(), image]);
  const Mixed = Document.with({
    one: either,
    many: field.array(either),
    named: field.record(either),
    pair: field.tuple([image, field.int()]),
  });
  const mixed = Mixed.parse({ one: png, many: [png, 'b'], named: { a: png }, pair: [png, 1] });
  expect(mixed.toJSON()).toStrictEqual({ many: ['b'], named: {}, pair: [null, 1] });
  expect([toColumns(mixed).one, toColumns(mixed.setOne('a')).one]).toEqual([null, 'a']);
  const item = AbstractItem.with({ scan: buildFieldGetter('scan', image) }).build({ scan: png });
  expect([item.toJSON(), item.toRow()]).toStrictEqual([{}, {}]);
});

it('is binary in the input schema, and a change without values', () => {
  expect(holding(field.file({ types: ['image/png'] })).toJSONSchema().properties.value).toEqual({
    type: 'string',
    format: 'binary',
    contentMediaType: 'image/png',
  });
  const before = holding(field.file()).parse({ value: png });
  expect(changesOf(before, before.clone().setValue(new Blob([])))).toEqual([{ path: ['value'] }]);
});
