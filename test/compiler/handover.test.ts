// Where generated code leaves off and the interpreter goes on. The interpreter alone must do the same.
import { Document, field, StringType, ValidationError, ValueCollection } from 'modelwright';
import { beforeEach, describe, expect, it } from 'vitest';
import { holding, parseOne, thrownBy } from '../support/helpers.js';

let calls;
beforeEach(() => void (calls = []));
const noting = (name, answer) => (value) => (calls.push(name), answer(value));

class Code extends StringType {
  protected override transform(value) {
    calls.push(`transform ${value}`);
    if (value === 'throws') throw new ValidationError('cannot be read');
    return value === 'number' ? 1 : value.toUpperCase();
  }
  protected override validate(value) {
    calls.push(`validate ${value}`);
    if (value === 'BAD') throw new ValidationError('is bad');
  }
}

class Line extends Document.with({
  id: field.int().check(noting('check', (id) => id > 0)),
  code: Code,
  link: field.codec(field.string(), {
    decode: noting('decode', (text) => new URL(text)),
    encode: String,
  }),
  serial: field.int().default(noting('factory', () => 7)),
}).rule(
  ['id'],
  noting('rule', ({ id }) => id !== 13),
  'is unlucky',
) {
  constructor() {
    super();
    calls.push('constructor');
  }
  protected override validate() {
    calls.push('validate');
    if (this.id === 99) throw new ValidationError('is too late');
  }
}

const good = { id: 1, code: 'a', link: 'https://a.example' };
const ALL = [
  'check',
  'transform a',
  'validate A',
  'decode',
  'factory',
  'rule',
  'constructor',
  'validate',
];
const without = (...names) => ALL.filter((name) => !names.includes(name));
const unmade = without('constructor', 'validate');

const CONTAINERS = {
  array: [field.array(Line), (lines) => lines],
  tuple: [field.tuple([Line, Line, Line]), (lines) => lines],
  record: [field.record(Line), (lines) => ({ ...lines })],
  collection: [ValueCollection.of(Line), (lines) => lines],
  document: [Document.with({ a: Line, b: Line, c: Line }), ([a, b, c]) => ({ a, b, c })],
  union: [field.union([field.int(), field.array(Line)]), (lines) => lines],
};

describe.each(Object.entries(CONTAINERS))('in the middle of a %s', (_, [spec, wrap]) => {
  it.each([
    ['a check refuses', { id: 0 }, without('rule', 'constructor', 'validate')],
    ['a conversion throws', { link: 'no link' }, unmade],
    ['a rule refuses', { id: 13 }, unmade],
    ['validate() throws', { id: 99 }, ALL],
    [
      'transform throws',
      { code: 'throws' },
      ['check', 'transform throws', 'decode', 'factory', 'rule'],
    ],
    [
      'transform gives another type',
      { code: 'number' },
      ['check', 'transform number', 'decode', 'factory', 'rule'],
    ],
    [
      'a value object refuses',
      { code: 'bad' },
      ['check', 'transform bad', 'validate BAD', 'decode', 'factory', 'rule'],
    ],
    ['the last field is wrong', { serial: 'x' }, without('factory', 'constructor', 'validate')],
  ])("runs each of the user's functions once if %s", (_, fault, expected) => {
    const { issues } = thrownBy(() => parseOne(spec, wrap([good, { ...good, ...fault }, good])));
    expect(issues).toHaveLength(1);
    expect(calls).toEqual([...ALL, ...expected, ...ALL]);
  });

  it('runs each once for an input that is good, but no plain object', () => {
    class Entity {
      id = 1;
      code = 'a';
      get link() {
        return good.link;
      }
    }
    parseOne(spec, wrap([good, new Entity(), good]));
    expect(calls).toEqual([...ALL, ...ALL, ...ALL]);
  });
});

it('reports a constructor that refuses at its place, with the faults around it', () => {
  class Closed extends Document.with({ id: field.int() }) {
    constructor() {
      super();
      throw new ValidationError('is closed');
    }
  }
  const Shop = Document.with({ doors: field.array(Closed), name: field.string() });
  expect(Shop.safeParse({ doors: [{ id: 1 }] }).error.byField()).toEqual({
    'doors[0]': ['is closed'],
    name: ['is required'],
  });
});

it('lets any other error of a constructor through, and reads on afterwards', () => {
  let isBroken = true;
  class Flaky extends Document.with({ id: field.int().default(3) }) {
    constructor() {
      super();
      if (isBroken) throw new RangeError('broken');
    }
  }
  const Holder = holding(Flaky);
  expect(() => Holder.safeParse({ value: {} })).toThrow(RangeError);
  isBroken = false;
  expect([new Flaky().id, Holder.parse({ value: {} }).value.id]).toEqual([3, 3]);
});

it('reads more classes than one function has room for', () => {
  const classes = Array.from({ length: 30 }, () => Document.with({ id: field.int(), code: Code }));
  const Wide = Document.with(Object.fromEntries(classes.map((each, index) => [`f${index}`, each])));
  const input = Object.fromEntries(classes.map((_, id) => [`f${id}`, { id, code: 'A' }]));
  expect(Wide.parse(input).f29).toBeInstanceOf(classes[29]);
  expect(Wide.parse(input).toJSON()).toEqual(input);
  const { error } = Wide.safeParse({ ...input, f2: {}, f28: { id: 1, code: 'bad' } });
  expect(Object.keys(error.byField())).toEqual(['f2.id', 'f2.code', 'f28.code']);
});

it('rejects an unknown key although a declared one is not enumerable', () => {
  const Strict = Document.with({ name: field.string() }, { unknownKeys: 'reject' });
  const input = Object.defineProperty({ extra: 1 }, 'name', { value: 'Ada' });
  expect(Strict.safeParse(input).error.byField()).toEqual({ extra: ['is not a declared field'] });
});
