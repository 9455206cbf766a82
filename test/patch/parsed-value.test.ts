// No conversion runs twice, and no code of the user's sees what the library has put into an input.
import {
  Document,
  encoder,
  evolve,
  field,
  fromEditForm,
  fromEnv,
  fromObject,
  fromQuery,
  fromRow,
  MapCollection,
  patchOf,
  ValueCollection,
} from 'modelwright';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { holding, parseOne } from '../support/helpers.js';

const CONVERSIONS = {
  '.transform()': () => field.int().transform((minutes) => minutes * 60),
  "another library's schema": () => field.of(z.int().transform((minutes) => minutes * 60)),
};

describe.each(Object.entries(CONVERSIONS))('%s', (_, seconds) => {
  const declare = (more = {}) =>
    Document.with({
      id: field.int(),
      pause: seconds(),
      laps: field.array(seconds()),
      splits: ValueCollection.of(seconds()),
      best: MapCollection.of(seconds().nullable()),
      either: field.union([seconds(), field.string()]),
      ...more,
    });
  const input = { id: 1, pause: 1, laps: [2], splits: [3], best: { a: 4, b: null }, either: 5 };
  const json = {
    id: 1,
    pause: 60,
    laps: [120],
    splits: [180],
    best: { a: 240, b: null },
    either: 300,
  };
  const names = Object.fromEntries(Object.keys(json).map((name) => [name, name]));

  it.each([
    ['fromObject', (Run, run) => Run.parse(run, fromObject()).toJSON()],
    ['encoder', (Run, run) => encoder(Run).encode(run)],
    ['create', (Run, run) => Run.create(run).toJSON()],
    ['set', (Run, run) => new Run().set(run).toJSON()],
    ['evolve', (Run, run) => evolve(Run.parse(input), run).toJSON()],
    ['setFromMappedArray', (Run, run) => new Run().setFromMappedArray(names, run).toJSON()],
  ])('runs once on the way through %s', (_, convert) => {
    const Run = declare();
    expect([Run, declare()].map((Target) => convert(Target, Run.parse(input)))).toEqual([
      json,
      json,
    ]);
  });

  it('runs once in the element of a patch class that has its own', () => {
    const listOf = (Run) => holding(field.array(Run, { by: 'id' }));
    const runs = listOf(declare({ pin: field.string().secret() })).parse({
      value: [{ ...input, pause: 9, pin: 'p' }],
    });
    runs.applyPatch(patchOf(listOf(declare())).parse({ value: [input] }));
    expect(runs.dataArray({ secrets: true })).toEqual({ value: [{ ...json, pin: 'p' }] });
  });

  it('runs once on the elements of a collection that is encoded', () => {
    const splits = ValueCollection.of(seconds()).parse([1]);
    expect(encoder(field.array(seconds())).encode(splits)).toEqual([60]);
  });

  it.each([
    ['a plain field', field.int(), 120],
    ['another conversion', field.int().transform((value) => value + 1), 180],
    ['a schema that converts nothing', z.int(), 120],
    ['a schema that converts otherwise', z.int().transform((value) => value + 1), 180],
  ])('still runs on the value of %s', (_, spec, expected) => {
    const source = holding(spec).parse({ value: 2 });
    expect(holding(seconds()).parse(source, fromObject()).value).toBe(expected);
  });

  it("runs once on a group's default, of which a variable replaces a part", () => {
    const limits = field
      .of(Document.with({ idle: seconds(), total: field.int() }))
      .default({ idle: 1, total: 2 });
    expect(holding(limits).parse({ VALUE_TOTAL: '3' }, fromEnv()).value.idle).toBe(60);
  });
});

it('finds the variables and the default of a group with .transform()', () => {
  const address = field
    .of(Document.with({ host: field.string(), port: field.int() }))
    .transform(({ host, port }) => `${host}:${port}`)
    .default({ host: 'localhost', port: 80 });
  expect(holding(address).parse({ VALUE_PORT: '81' }, fromEnv()).value).toBe('localhost:81');
});

describe('.preprocess()', () => {
  it.each([
    ['NULL in a row', null, fromRow({ via: 'pg' })],
    ['null in an entity', null, fromObject()],
    ['a word of noValue', 'n/a', fromQuery({ noValue: ['n/a'] })],
  ])('does not get %s', (_, input, source) => {
    const specs = [field.int().optional(), field.int().default(7), field.int().nullable()];
    expect(specs.map((spec) => parseOne(spec.preprocess(Number), input, source))).toEqual([
      undefined,
      7,
      null,
    ]);
  });

  it('gets nothing that an edit form has made up', () => {
    const seen = [];
    const watched = (spec) => field.of(spec).preprocess((input) => (seen.push(input), input));
    const Post = Document.with({
      tags: watched(field.array(field.string())),
      pinned: watched(field.bool()),
      flags: watched(Document.with({ hot: field.bool() })),
      counts: watched(field.record(field.array(field.int()))),
    });
    const patch = patchOf(Post).parse('tags=&counts.a=', fromEditForm());
    expect(patch.toJSON()).toEqual({
      tags: [],
      pinned: false,
      flags: { hot: false },
      counts: { a: [] },
    });
    expect(seen).toEqual(['']);
  });

  it('runs once on the way from one class to another', () => {
    const marked = () => holding(field.array(field.string().preprocess((text) => `${text}!`)));
    expect(marked().parse(marked().parse({ value: ['a'] }), fromObject()).value).toEqual(['a!']);
  });
});

describe.each([
  ['.preprocess()', (fields, mend) => field.of(Document.with(fields)).preprocess(mend)],
  ['upgrade', (fields, upgrade) => Document.with(fields, { upgrade })],
])('the %s of an element', (_, declare) => {
  it('gets just what the patch gives, and may supply the id by which a secret is kept', () => {
    const seen = [];
    const fields = { id: field.int(), url: field.string(), token: field.string().secret() };
    const mend = (input) => (seen.push({ ...input }), { id: input.number, ...input });
    const hooks = holding(field.array(declare(fields, mend), { by: 'id' })).parse({
      value: [{ id: 1, url: 'a', token: 'tulip' }],
    });
    hooks.applyPatch({ value: [{ number: 1, url: 'b' }] });
    expect(seen.slice(1)).toEqual([{ number: 1, url: 'b' }]);
    expect({ ...hooks.value[0] }).toEqual({ id: 1, url: 'b', token: 'tulip' });
  });
});

it("shows a group's .preprocess() the variables inside it as plain data", () => {
  const seen = [];
  const pool = field
    .of(Document.with({ min: field.int(), max: field.int() }))
    .default({ min: 1, max: 2 });
  const database = field
    .of(Document.with({ pool }))
    .preprocess((input) => (seen.push(input), input));
  const { value } = holding(database).parse({ VALUE_POOL_MAX: '9' }, fromEnv());
  expect([seen, value.toJSON()]).toEqual([[{ pool: { max: '9' } }], { pool: { min: 1, max: 9 } }]);
});

it('does not run upgrade again on the element of a patch class that gets a secret back', () => {
  const fields = { id: field.int(), hops: field.int(), token: field.string().secret() };
  const Hook = Document.with(fields, {
    upgrade: (stored) => ({ ...stored, hops: stored.hops + 1 }),
  });
  const Hooks = holding(field.array(Hook, { by: 'id' }));
  const hooks = Hooks.parse({ value: [{ id: 1, hops: 0, token: 'tulip' }] });
  hooks.applyPatch(patchOf(Hooks).parse({ value: [{ id: 1, hops: 5 }] }));
  expect({ ...hooks.value[0] }).toEqual({ id: 1, hops: 6, token: 'tulip' });
});

describe('a conversion that only looks like the one that has made a value', () => {
  const convert = (from, value, to) =>
    holding(to).safeParse(holding(from).parse({ value }), fromObject());
  const only = (...keys) =>
    field
      .record(field.int())
      .transform((all) => Object.fromEntries(keys.map((key) => [key, all[key]])));
  const trim = (text) => text.trim();
  const double = field.int().transform((number) => number * 2);

  it.each([
    ['closes over other values', only('a', 'b'), { a: 1, b: 2 }, only('a'), { a: 1 }],
    ['goes on from it', double, 1, double.transform((number) => number + 1), 3],
    [
      'mends otherwise',
      field.string().preprocess(trim),
      ' 12 ',
      field.string().preprocess((text) => text.replace(/\d/g, '*')),
      '**',
    ],
  ])('runs if it %s', (_, from, value, to, expected) => {
    expect(convert(from, value, to).data.value).toEqual(expected);
  });

  it.each([
    ['is a schema for other values', z.string().transform(Number), '5', z.email()],
    [
      'has stricter rules',
      field.string().transform(trim),
      'long',
      field.string({ max: 3 }).transform(trim),
    ],
    ["is not the value's own option", field.union([double, field.string()]), 'free', double],
  ])('refuses the value if it %s', (_, from, value, to) => {
    expect(convert(from, value, to).success).toBe(false);
  });
});
