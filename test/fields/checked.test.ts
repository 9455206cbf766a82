import { Document, field } from 'modelwright';
import { describe, expect, it, vi } from 'vitest';
import { holding, parseOne } from '../support/helpers.js';

class Person extends Document.with({ name: field.string(), age: field.int() }) {}
const ada = { name: 'Ada', age: 36 };

describe('modifiers', () => {
  it('show a check null only if it comes after nullable', () => {
    const predicate = vi.fn(() => true);
    parseOne(field.int().check(predicate).nullable(), null);
    parseOne(field.int().optional().check(predicate), undefined);
    expect(predicate).not.toHaveBeenCalled();
    parseOne(field.int().nullable().check(predicate), null);
    expect(predicate.mock.calls).toEqual([[null]]);
  });

  it('let a bug in a check through, and refuse an asynchronous one', () => {
    expect(() =>
      parseOne(
        field.int().check((value) => value.no.such),
        1,
      ),
    ).toThrow(TypeError);
    expect(() =>
      parseOne(
        field.int().check(async () => false),
        1,
      ),
    ).toThrow(/must be synchronous/);
  });
});

describe('a hook', () => {
  it('that checks a value is not given a draft, and runs once it is complete', () => {
    const Team = holding(field.array(Person).check(([lead]) => lead.name.length > 3, 'is short'));
    const team = new Team().setValue([new Person()]);
    expect(team.toPatch()).toEqual({ value: [{}] });
    team.value[0].set(ada);
    expect(() => team.toJSON()).toThrow('is short');
  });
});
