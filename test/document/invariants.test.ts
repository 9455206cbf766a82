// The five invariants of docs/contributing/architecture.md, each through more than one container.
import { inspect } from 'node:util';
import * as m from 'modelwright';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { holding, parseOne, thrownBy, viaJson } from '../support/helpers.js';

const { AbstractItem, buildFieldGetter, Document, field, ValidationError } = m;
const nest = (levels, leaf, wrap) => Array.from({ length: levels }).reduce(wrap, leaf);

describe('construction', () => {
  // Plain JavaScript, so that no compiler drops the comment or moves the initialiser.
  const withState = (Base) =>
    new Function('Base', 'return class extends Base { state = [];\n // clear() {\n }')(Base);

  it.each([
    [holding(field.int()), { value: 1 }],
    [AbstractItem.with({ x: m.buildIntGetter('x') }), { x: 1 }],
    [m.ValueCollection.of(field.int()), [1]],
    [m.AnyString, 'a'],
  ])('runs the constructor of model %#, whatever its text looks like', (Base, input) => {
    const Class = withState(Base);
    expect([1, 2, 3].map(() => parseOne(Class, input).state)).toEqual([[], [], []]);
  });

  it('gives a constructor its default, also if it reads that only now and then', () => {
    let made = 0;
    class Post extends Document.with({ tags: field.array(field.string()).default(() => ['new']) }) {
      count = made++ > 1 ? this.tags.length : 0;
    }
    expect([1, 2, 3].map(() => Post.parse({ tags: ['a', 'b'] }).count)).toEqual([0, 0, 1]);
  });

  it('fills an instance that has sealed itself, in the declared order', () => {
    const Base = Document.with({ at: field.date().default(() => new Date(0)), x: field.int() });
    class Sealed extends Base {
      constructor() {
        super();
        Object.seal(this);
      }
    }
    for (const Class of [Base, Sealed]) {
      const parsed = Class.parse({ x: 1, at: '2024-06-01' }).clone();
      expect(Object.entries(parsed)).toEqual([
        ['at', new Date('2024-06-01')],
        ['x', 1],
      ]);
    }
    expect(Base.with({ at: field.int() }).parse({ at: 1, x: 2 })).toEqual({ at: 1, x: 2 });
  });

  it('holds what a constructor sets or changes to the rules', () => {
    class Range extends Document.with({ from: field.int(), to: field.int().optional() }).rule(
      ['to', 'from'],
      ({ from, to }) => from <= to,
      'lies before from',
    ) {
      to = 10;
    }
    class Pushing extends holding(field.array(field.int()).default(() => [])) {
      length = this.value.push('x');
    }
    expect(Range.parse({ from: 5 }).to).toBe(10);
    expect(() => Range.parse({ from: 50 })).toThrow('to: lies before from');
    expect(() => Pushing.parse({})).toThrow('value[0]: expected an integer');
    expect(Pushing.parse({ value: [1] }).value).toEqual([1]);
  });
});

describe('a secret', () => {
  const Login = Document.with({ user: field.string(), pin: field.string().secret() });
  const login = { user: 'ada', pin: 'hunter2' };

  it.each([
    (pin) => m.Email.fromString(pin),
    (pin) => field.int().parse(pin),
    (pin) => {
      throw new ValidationError(field.int().safeParse(pin).error.issues);
    },
    (pin) => {
      throw new ValidationError(`${pin} is weak`);
    },
  ])('is not in what hook %# lets through', (hook) => {
    class Checked extends Login {
      validate() {
        hook(this.pin);
      }
    }
    for (const spec of [Checked, field.of(Login).check(({ pin }) => hook(pin))]) {
      expect(thrownBy(() => parseOne(spec, login)).message).not.toContain('hunter2');
    }
  });

  it("leaves the other fields' messages, and a hook's own words, as they are", () => {
    class Checked extends Login {
      validate() {
        throw new ValidationError('is on leave');
      }
    }
    expect(() => Checked.parse({ ...login, user: 7 })).toThrow('user: expected a string, got 7');
    expect(() => Checked.parse(login)).toThrow('is on leave');
  });

  it('goes along to another option where it is secret too', () => {
    const option = (tag) =>
      Document.with({ tag: field.enum([tag]), all: field.array(Login.with({})) });
    const Holder = holding(field.union([option('a'), option('b')], { discriminator: 'tag' }));
    const document = Holder.parse({ value: { tag: 'a', all: [login] } });
    expect(document.applyPatch({ value: { tag: 'b' } }).value.all[0].pin).toBe('hunter2');
  });

  it("reaches another library's schema only inside a secret field", () => {
    const loose = field.of(z.looseObject({}));
    const value = Login.parse(login);
    expect(() => holding(loose).create({ value })).toThrow('holds a secret');
    expect(holding(loose.secret()).create({ value }).value.pin).toBe('hunter2');
  });

  it('is not kept under another spelling', () => {
    const User = Document.with({ pinHash: field.string().secret() }, { unknownKeys: 'keep' });
    const row = { pin_hash: 'hunter2', more: 1 };
    expect(User.omit('pinHash').parse(row, m.fromRow()).toJSON()).toEqual({ more: 1 });
    expect(User.parse({ ...row, pinHash: 'x' }).toJSON()).toEqual({ more: 1 });
  });

  it('is found in a lazy spec that has no end', () => {
    const level = (n) =>
      field.record(field.lazy(() => (n === 9 ? field.string().secret() : level(n + 1))));
    const document = holding(level(0)).parse({ value: nest(10, 'hunter2', (a) => ({ a })) });
    expect(inspect([document, document.toJSON()], { depth: null })).not.toContain('hunter2');
  });
});

describe('a patch to a union', () => {
  const Member = Document.with({ id: field.int().immutable(), n: field.int({ max: 5 }) });
  const Guest = Document.with({ id: field.int(), n: field.int() });
  const patched = (options, value, change) =>
    viaJson(holding(field.union(options)).parse({ value }).applyPatch({ value: change }).value);

  it.each([Guest, field.unknown(), field.record(field.int())])(
    'changes no immutable field by moving to option %#',
    (other) => {
      expect(patched([Member, other], { id: 1, n: 1 }, { n: 9 })).toEqual({ id: 1, n: 9 });
      expect(() => patched([Member, other], { id: 1, n: 1 }, { id: 2 })).toThrow(
        'id: cannot be changed',
      );
      const deep = [holding(Member), holding(other)];
      expect(() => patched(deep, { value: { id: 1, n: 1 } }, { value: { id: 2 } })).toThrow(
        'cannot be',
      );
    },
  );

  it('loses a field only if it says so, or brings another tag', () => {
    const options = [Member.with({ note: field.string() }), Guest];
    const value = { id: 1, n: 1, note: 'x' };
    expect(() => patched(options, value, { n: 9 })).toThrow('n: expected at most 5');
    expect(patched(options, value, { n: 9, note: null })).toEqual({ id: 1, n: 9 });
    const tagged = options.map((Class, index) => Class.with({ tag: field.enum([index]) }));
    expect(patched(tagged, { ...value, tag: 0 }, { tag: 1 })).toEqual({ id: 1, n: 1, tag: 1 });
  });

  it('merges a DTO, and lets no instance change an immutable field', () => {
    const document = holding(Member).parse({ value: { id: 1, n: 1 } });
    class Dto {
      get n() {
        return 2;
      }
    }
    expect(document.applyPatch({ value: new Dto() }).toJSON().value).toEqual({ id: 1, n: 2 });
    expect(() => document.applyPatch({ value: Member.parse({ id: 2, n: 1 }) })).toThrow(
      'cannot be',
    );
  });

  it("undoes what a refused option's rule did to the values that stay", () => {
    const Tags = Document.with({ tags: field.array(field.string()), n: field.int() });
    const sorting = field.of(Tags).check(({ tags, n }) => n === 0 || !tags.sort());
    const result = patched([sorting, Tags.with({})], { tags: ['b', 'a'], n: 0 }, { n: 1 });
    expect(result).toEqual({ tags: ['b', 'a'], n: 1 });
  });

  it('gives each of two members its own data, if one object patches both', () => {
    const party = field.union([Guest, holding(field.int())]);
    const Pair = Document.with({ a: party, b: party, n: field.int() });
    const options = [Pair.with({ n: field.int({ max: 5 }) }), Pair];
    const move = { n: 7 };
    const value = { a: { id: 1, n: 0 }, b: { id: 2, n: 0 }, n: 0 };
    expect(patched(options, value, { a: move, b: move, n: 9 })).toEqual({
      a: { id: 1, n: 7 },
      b: { id: 2, n: 7 },
      n: 9,
    });
  });

  it('removes a field with null, whatever its schema would make of that', () => {
    const Task = holding(field.of(z.coerce.date()).optional());
    expect(Task.parse({ value: '2024-06-01' }).applyPatch({ value: null }).toJSON()).toEqual({});
  });
});

describe('a union', () => {
  it('asks a check once for each level, to read, to write and to patch', () => {
    let calls = 0;
    const node = field.lazy(() =>
      field.union([field.int(), field.record(node).check(() => ++calls < 0), field.record(node)]),
    );
    const [value, change] = [1, 2].map((leaf) => nest(60, leaf, (child) => ({ child })));
    const document = holding(node).parse({ value }).applyPatch({ value: change });
    expect(document.clone().toJSON()).toEqual({ value: change });
    expect(calls).toBe(3 * 60);
  });

  it("keeps a value out of another option's codec", () => {
    const link = field.codec(field.string(), { decode: (text) => new URL(text), encode: String });
    const Page = holding(field.union([link, field.array(field.string())]));
    const value = ['https://a.example/x'];
    for (const page of [Page.parse({ value }), Page.create({ value })]) {
      expect(page.clone().toJSON()).toEqual({ value });
    }
  });

  it('writes a list of dates by the option that keeps their time', () => {
    const options = ['Y-m-d', 'Y-m-d H:i'].map((format) => field.array(field.date({ format })));
    const value = ['2024-06-01 14:30'];
    expect(holding(field.union(options)).parse({ value }).toJSON()).toEqual({ value });
  });

  it('that starts with itself is a TypeError', () => {
    const circle = field.lazy(() => field.union([field.lazy(() => circle), field.int()]));
    const endless = () => field.lazy(() => field.union([endless(), field.int()]));
    for (const spec of [circle, endless()]) {
      expect(() => spec.parse(1)).toThrow('starts with itself');
    }
  });
});

describe('an asynchronous rule', () => {
  const Name = Document.with({ name: field.string() });
  const Taken = Name.ruleAsync(['name'], async () => false, 'is taken');
  const name = { name: 'ada' };

  it('is found in a lazy spec that has no end', async () => {
    const level = (n) => field.array(field.lazy(() => (n === 9 ? Taken : level(n + 1))));
    const data = nest(10, name, (inner) => [inner]);
    expect(() => level(0).parse(data)).toThrow('use parseAsync');
    const { issues } = await level(0)['~standard'].validate(data);
    expect(issues[0].path).toEqual([...Array(10).fill(0), 'name']);
  });

  it.each([Name, field.unknown(), field.union([field.int(), Name])])(
    'of a subclass runs in field %#',
    async (spec) => {
      const [Holder, data] = [holding(field.array(spec)), { value: [Taken.create(name)] }];
      const expected = 'value[0].name: is taken';
      await expect(Holder.create(data).doValidateAsync()).rejects.toThrow(expected);
      await expect(Holder.parseAsync(data)).rejects.toThrow(expected);
      expect(() => Holder.parse(data)).toThrow('use parseAsync');
    },
  );

  it('is refused by each synchronous bulk call', () => {
    const Line = AbstractItem.with({ x: buildFieldGetter('x', Taken) });
    const calls = [
      () => Line.build({ x: name }),
      () => Line.buildAll([]),
      () => Line.stream([]),
      () => m.buildFromArrayGetter('x', Taken)({ x: name }),
      () => m.ClassCollectionType.of(Taken).fromRawArray([name]),
    ];
    for (const call of calls) expect(call).toThrow('has an asynchronous rule');
  });

  it('does not run for a field that another rule has refused, nor for a refused option', async () => {
    const Short = Taken.rule(['name'], () => false, 'is short');
    const issuesOf = async (spec) =>
      (await holding(spec).safeParseAsync({ value: name })).error?.byField();
    const refused = field.of(Taken).check(() => false, 'is odd');
    expect(await issuesOf(Short)).toEqual({ 'value.name': ['is short'] });
    expect(await issuesOf(refused)).toEqual({ value: ['is odd'] });
    expect(await issuesOf(field.union([refused, Name]))).toBeUndefined();
  });
});

it("sets an entity's getters, and a document's set fields", () => {
  const Note = Document.with({ a: field.int().optional(), b: field.int().optional() });
  class Entity {
    get a() {
      return 1;
    }
  }
  expect(Note.parse({ b: 2 }).set(new Entity()).toJSON()).toEqual({ a: 1, b: 2 });
  expect(
    Note.parse({ b: 2 })
      .set(Note.parse({ a: 3 }))
      .toJSON(),
  ).toEqual({ a: 3, b: 2 });
  expect(() => new Note().set(new (class {})())).toThrow('a value for a field');
});

it("words messages with a class's option name, and an immutable field's own message", () => {
  const id = field.int().immutable().message({ immutable: 'is fixed' });
  class t extends Document.with({ id }, { name: 'Account' }) {}
  class _User extends Document.with({ id }) {}
  expect(thrownBy(() => t.parse({ id: 1 }).setId(2)).message).toBe('Account: id: is fixed');
  expect(thrownBy(() => _User.parse({ id: 1 }).applyPatch({ id: 2 })).message).toBe(
    'User: id: is fixed',
  );
});

it('reads a group of a form alike on both paths', () => {
  const Order = holding(field.of(Document.with({ city: field.string() })).optional());
  expect(Order.parse({ value: [{ city: 'Ulm' }] }, m.fromForm()).value.city).toBe('Ulm');
  expect(Order.parse({ value: { city: '' } }, m.fromForm()).value).toBeUndefined();
});
