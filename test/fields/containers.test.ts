// Where two parts meet. Each fault is tried in every container.
import {
  AbstractItem,
  buildGetterRequiredField,
  Document,
  field,
  MapCollection,
  ValidationError,
  ValueCollection,
} from 'modelwright';
import { describe, expect, it } from 'vitest';
import { holding } from '../support/helpers.js';

/** How each container declares a spec, wraps its wire value, and gives the held one back. */
const CONTAINERS = {
  document: [holding, (value) => ({ value }), (held) => held.value],
  record: [field.record, (key) => ({ key }), (held) => held.key],
  map: [(spec) => MapCollection.of(spec), (key) => ({ key }), (held) => held.get('key')],
  union: [(spec) => field.union([field.bool(), spec]), (value) => value, (held) => held],
  lazy: [(spec) => field.lazy(() => spec).nullable(), (value) => value, (held) => held],
  array: [field.array, (value) => [value], (held) => held[0]],
  tuple: [(spec) => field.tuple([spec]), (value) => [value], (held) => held[0]],
  list: [(spec) => ValueCollection.of(spec), (value) => [value], (held) => held.at(0)],
};

describe.each(Object.keys(CONTAINERS))('inside a %s', (name) => {
  const [declare, wrap, unwrap] = CONTAINERS[name];
  const parse = (spec, data) => holding(declare(spec)).parse({ value: wrap(data) });

  it("a patch runs no converter twice on an item's property", () => {
    const Price = AbstractItem.with({
      cents: buildGetterRequiredField('euros', (euros) => euros * 100),
      label: (row) => `${row.label}!`,
      note: buildGetterRequiredField('note', String),
    });
    const row = { euros: 12.5, label: 'a', note: 'old' };
    const document = parse(Price, row);
    // An array is replaced whole.
    const change = Array.isArray(wrap(row)) ? { ...row, note: 'new' } : { note: 'new' };
    document.applyPatch({ value: wrap(change) });
    expect(unwrap(document.value).toJSON()).toEqual({ cents: 1250, label: 'a!', note: 'new' });
  });

  it('a constructor does not reach parsed data, and no default is shared', () => {
    class Tagged extends Document.with({ tags: field.array(field.string()).default([]) }) {
      constructor() {
        super();
        this.tags.push('mine');
      }
    }
    const tagsOf = (data) => unwrap(parse(Tagged, data).value).tags;
    expect(tagsOf({ tags: ['given'] })).toEqual(['given']);
    expect(tagsOf({})).not.toBe(tagsOf({}));
  });

  it('a refused option leaves no trace in the accepted one', () => {
    const Shared = Document.with({ n: field.int() });
    class Meddler extends holding(Shared) {
      validate() {
        this.value.setN(99);
        throw new ValidationError('no');
      }
    }
    const held = unwrap(parse(field.union([Meddler, holding(Shared)]), { value: { n: 1 } }).value);
    expect(held.value.n).toBe(1);
  });

  it('a union writes a value by the option that fits it', () => {
    const dates = field.union([
      field.date({ format: 'Y-m-d' }),
      field.date({ format: 'Y-m-d H:i' }),
    ]);
    expect(parse(dates, '2024-06-01 12:30').toJSON().value).toEqual(wrap('2024-06-01 12:30'));
  });

  it('output validates a document, and is shaped by its override', () => {
    class Short extends Document.with({ text: field.string() }) {
      toJSON() {
        return this.text;
      }
    }
    const document = parse(Short, { text: 'a' });
    expect(document.toJSON().value).toEqual(wrap('a'));
    unwrap(document.value).unset('text');
    expect(() => document.toJSON()).toThrow('is required');
  });

  it('an asynchronous validate() is a TypeError', () => {
    class Late extends Document.with({}) {
      async validate() {
        throw new ValidationError('too late');
      }
    }
    expect(() => parse(Late, {})).toThrow(TypeError);
  });

  it("a constructor's or a factory's refusal is an issue with its path", () => {
    const refuse = () => {
      throw new ValidationError('refused');
    };
    class Refusing extends Document.with({}) {
      state = refuse();
    }
    for (const spec of [Refusing, holding(field.int().default(refuse))]) {
      const { error } = holding(declare(spec)).safeParse({ value: wrap({}) });
      expect([error.issues[0].path[0], error.issues[0].message]).toEqual(['value', 'refused']);
    }
  });

  it('toPatch() writes what the receiver needs to pick an option', () => {
    const option = (tag) => Document.with({ kind: field.enum([tag]).default(tag) });
    const [A, B] = [option('a'), option('b')];
    const Holder = holding(declare(field.union([A, B], { discriminator: 'kind' })));
    const document = Holder.parse({ value: wrap({ kind: 'b' }) });
    unwrap(document.value).unset('kind');
    expect(document.toPatch()).toEqual({ value: wrap({ kind: 'b' }) });
  });
});
