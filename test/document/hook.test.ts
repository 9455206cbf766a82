import { Document, ErrorCode, field, ValidationError } from 'modelwright';
import { describe, expect, it } from 'vitest';
import { faultsOf, holding } from '../support/helpers.js';

const { wrongType, missingData } = ErrorCode;

class PersonName extends Document.with({
  first: field.string({ min: 1 }),
  last: field.string({ min: 1 }),
}) {
  get full() {
    return `${this.first} ${this.last}`;
  }
}

class Person extends Document.with({ name: field.string(), age: field.int() }) {}
const ada = { name: 'Ada', age: 36 };

describe('validate()', () => {
  it('runs after the declared rules have passed, on sub-documents first', () => {
    const order = [];
    class Inner extends holding(field.int()) {
      validate() {
        order.push(this.value);
        if (this.value === 2) throw new ValidationError('is taken', ErrorCode.duplicateValue);
      }
    }
    class Outer extends holding(field.array(Inner)) {
      validate() {
        order.push('outer');
      }
    }
    Outer.parse({ value: [{ value: 1 }] });
    expect(faultsOf(() => Outer.parse({ value: [{ value: 'x' }, { value: 2 }] }))).toEqual([
      ['value.0.value', wrongType],
      ['value.1', ErrorCode.duplicateValue],
    ]);
    expect(order).toEqual([1, 'outer', 2]);
  });

  it('may parse other documents, and its own bugs come through as they are', () => {
    class Wrapper extends holding(field.string()) {
      validate() {
        PersonName.parse(JSON.parse(this.value));
      }
    }
    expect(faultsOf(() => Wrapper.parse({ value: '{"first":"A"}' }))).toEqual([
      ['last', missingData],
    ]);
    expect(() => Wrapper.safeParse({ value: '{' })).toThrow(SyntaxError);
  });
});

describe('a validate() that validates its sub-document again', () => {
  it.each(['doValidate', 'toJSON'])('runs a linear number of times with %s', (method) => {
    let calls = 0;
    class Step extends holding(field.lazy(() => Step).optional()) {
      validate() {
        calls++;
        this.value?.[method]();
      }
    }
    let data = {};
    for (let level = 1; level < 20; level++) data = { value: data };
    Step.parse(data)[method]();
    expect(calls).toBeLessThanOrEqual(2 * 2 * 20);
  });

  it('sees a change that it has made to it', () => {
    class Adult extends Person {
      validate() {
        if (this.age < 18) throw new ValidationError('is too young');
      }
    }
    class Club extends holding(Adult) {
      validate() {
        this.value.doValidate().setAge(1).doValidate();
      }
    }
    expect(() => Club.parse({ value: ada })).toThrow('is too young');
  });
});
