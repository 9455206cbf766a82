import { Document, field, toColumns, ValidationError } from 'modelwright';
import { describe, expect, it } from 'vitest';
import { holding } from '../support/helpers.js';

const Point = Document.with({ x: field.int(), y: field.int() });
const [a, b] = [
  { x: 1, y: 2 },
  { x: 1, y: 3 },
];

describe('an instance field', () => {
  it('is patched if it is one of ours, and is never made from data', () => {
    const Holder = holding(field.instance(Point));
    const holder = Holder.create({ value: Point.create(a) });
    expect(holder.applyPatch({ value: { y: 3 } }).toJSON()).toEqual({ value: b });
    expect(() => new Holder().applyPatch({ value: a })).toThrow(ValidationError);
    expect(() => Object.assign(holder, { value: a }).toJSON()).toThrow(ValidationError);
  });

  it('is chosen by a union for its class alone', () => {
    const spec = field.union([field.instance(URL), field.string()]);
    const url = new URL('https://a.example');
    expect([spec.parse(url), spec.parse('a')]).toEqual([url, 'a']);
  });
});

it('tells two classes of one name apart, as a hot reload leaves them', () => {
  const [Gig, Reloaded] = [1, 2].map(() => Document.with({ id: field.int() }, { name: 'Gig' }));
  const stale = Gig.parse({ id: 1 });
  for (const action of [
    () => field.of(Reloaded).parse(stale),
    () => toColumns(Reloaded.create(stale), { since: stale }),
  ]) {
    expect(action).toThrow(
      'an instance of Gig (there are two classes of this name, as after a hot reload',
    );
  }
});
