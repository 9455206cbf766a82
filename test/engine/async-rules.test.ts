import {
  AbstractItem,
  buildFieldGetter,
  buildFromArrayGetter,
  ClassCollectionType,
  Document,
  field,
  fromJson,
  ValidationError,
} from 'modelwright';
import { describe, expect, it } from 'vitest';
import { holding, nest } from '../support/helpers.js';
import { context, password, SignUp, User } from '../support/sign-up.js';

const Point = Document.with({ x: field.int() });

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
      () => buildFromArrayGetter('x', Taken)({ x: name }),
      () => ClassCollectionType.of(Taken).fromRawArray([name]),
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

describe('rules', () => {
  it('run although other fields fail', async () => {
    const input = { email: 'taken@mail.example', password, confirm: 'x', age: 'old' };
    const { error } = await SignUp.with({ age: field.int() }).safeParseAsync(input, { context });
    expect(error.byField()).toEqual({
      age: ['expected an integer, got "old"'],
      confirm: ['must match the password'],
      email: ['is taken'],
    });
  });

  it('run concurrently at any depth, when asynchronous', async () => {
    const releases = [];
    const waiting = () =>
      new Promise((resolve) => releases.push(resolve) === 2 && releases.map((go) => go(false)));
    const Line = holding(field.int()).ruleAsync(['value'], waiting, 'is gone');
    const { error } = await field.array(Line).safeParseAsync([{ value: 1 }, { value: 2 }]);
    expect(Object.keys(error.byField())).toEqual(['[0].value', '[1].value']);
  });

  it('make a synchronous parse a TypeError, but leave create alone', async () => {
    const input = { email: 'taken@mail.example', password, confirm: password };
    expect(() => holding(field.array(SignUp)).safeParse({ value: [] })).toThrow(/parseAsync/);
    await expect(SignUp.create(input).doValidateAsync({ context })).rejects.toThrow('is taken');
    expect((await SignUp.schema({ context })['~standard'].validate(input)).issues).toHaveLength(1);
    expect(User['~standard'].validate({})).not.toBeInstanceOf(Promise);
  });
});

it('reports what an asynchronous rule throws, and lets a bug through', async () => {
  const throwing = (error) => Point.ruleAsync(['x'], () => Promise.reject(error), 'no');
  const { error } = await throwing(new ValidationError('is gone')).safeParseAsync({ x: 1 });
  expect(error.byField()).toEqual({ x: ['is gone'] });
  await expect(throwing(new RangeError()).parseAsync({ x: 1 }, fromJson({}))).rejects.toThrow(
    RangeError,
  );
  const Row = AbstractItem.with({
    at: buildFieldGetter(
      'at',
      Point.ruleAsync(['x'], async () => false, 'no'),
    ),
  });
  await expect(field.of(Row).parseAsync({ at: { x: 1 } })).rejects.toThrow('at.x: no');
});
