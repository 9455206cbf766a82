// A patch changes a collection in place, unless something else holds it too.
import { computed, reactive } from '@vue/reactivity';
import { Document, evolve, field, ValidationError, ValueCollection, ValueSet } from 'modelwright';
import { describe, expect, it, vi } from 'vitest';
import { holding } from '../support/helpers.js';

class Cards extends ValueCollection.of(field.string()) {}
class Column extends Document.with({
  id: field.int().immutable(),
  title: field.string().optional(),
  cards: Cards,
}) {}
const column = (...cards) => ({ id: 1, cards });

describe.each([
  ['a field', Cards, (...cards) => cards, (value) => value],
  ['a sub-document', Column, column, (value) => value.cards],
  [
    'an array with by',
    field.array(Column, { by: 'id' }),
    (...cards) => [column(...cards)],
    (value) => value[0].cards,
  ],
  [
    'a set with by',
    ValueSet.of(Column, { by: 'id' }),
    (...cards) => [column(...cards)],
    (value) => value.get(1).cards,
  ],
  ['a tuple', field.tuple([Cards]), (...cards) => [cards], (value) => value[0]],
  ['a record', field.record(Cards), (...cards) => ({ a: cards }), (value) => value.a],
])('a collection in %s', (_, spec, dataOf, cardsIn) => {
  const Board = holding(spec);
  const parse = () => Board.parse({ value: dataOf('a') });

  it.each([
    ['parsed', parse],
    ['cloned', () => parse().clone()],
    ['created from a new value', () => Board.create({ value: field.of(spec).parse(dataOf('a')) })],
    ['set to its own value', (board = parse()) => board.setValue(board.value)],
    [
      'moved from another',
      (other = parse(), { value } = other) => (other.unset('value'), Board.create({ value })),
    ],
  ])('tells its listeners of each patch to a document that was %s', (_, make) => {
    const board = make();
    const [cards, listener] = [cardsIn(board.value), vi.fn()];
    cards.subscribe(listener);
    board.applyPatch({ value: dataOf('b') }).applyPatch({ value: dataOf('b', 'c') });
    expect([cards.toArray(), listener.mock.calls.length]).toEqual([['b', 'c'], 2]);
    expect(cardsIn(board.value)).toBe(cards);
  });

  it.each([
    ['evolve', (board) => evolve(board, {})],
    ['create', (board) => Board.create({ ...board })],
    ['a setter', (board) => new Board().setValue(board.value)],
  ])('is replaced on either side once %s has shared it', (_, share) => {
    for (const isOriginal of [true, false]) {
      const original = parse();
      const copy = share(original);
      const [patched, other] = isOriginal ? [original, copy] : [copy, original];
      patched.applyPatch({ value: dataOf('b') });
      expect([patched, other].map(({ value }) => cardsIn(value).toArray())).toEqual([['b'], ['a']]);
    }
  });
});

it('stays shared when a patch has replaced only the sub-document around it', () => {
  const original = holding(Column).parse({ value: column('a') });
  const copy = evolve(original, {}).applyPatch({ value: { title: 'Done' } });
  copy.applyPatch({ value: { cards: ['b'] } });
  expect([original, copy].map(({ value }) => value.cards.toArray())).toEqual([['a'], ['b']]);
});

it('is replaced if two fields of one document hold it', () => {
  const cards = new Cards(['a']);
  const board = Document.with({ open: Cards, done: Cards }).create({ open: cards, done: cards });
  expect(board.applyPatch({ done: ['b'] }).toJSON()).toEqual({ open: ['a'], done: ['b'] });
});

it.each([70, 200])(
  "hears nothing of what validate() does to it in evolve's copy, for a sum of %i",
  (sum) => {
    class Cart extends Document.with({ sum: field.int(), notes: Cards }) {
      protected override validate() {
        if (this.sum > 50) this.notes.add('large');
        if (this.sum > 100) throw new ValidationError('is too large');
      }
    }
    const [cart, listener] = [Cart.parse({ sum: 1, notes: [] }), vi.fn()];
    cart.notes.subscribe(listener);
    if (sum > 100) expect(() => evolve(cart, { sum })).toThrow('is too large');
    else expect(evolve(cart, { sum }).notes.toArray()).toEqual(['large']);
    expect([listener.mock.calls.length, cart.notes.version, cart.notes.getSnapshot()]).toEqual([
      0,
      0,
      [],
    ]);
    cart.notes.add('gift');
    expect(listener).toHaveBeenCalledOnce();
  },
);

it('has a getSnapshot that Vue tracks, although the raw collection was asked first', () => {
  const raw = new Cards(['a']);
  raw.getSnapshot();
  const cards = reactive(raw);
  const text = computed(() => cards.getSnapshot().join());
  expect([text.value, (cards.add('b'), text.value)]).toEqual(['a', 'a,b']);
});

it.each([
  [
    'a filtered collection',
    (board) => evolve(board, { columns: board.columns.filter(() => true) }),
  ],
  ['a frozen sub-document', (board) => (Object.freeze(board.first), evolve(board, {}))],
  [
    'a sub-document that a patch has replaced',
    (board, { first } = board) => (
      board.applyPatch({ first: { title: 'New' } }),
      board.constructor.create({ first, columns: [] })
    ),
  ],
])('is replaced once it is shared by way of %s', (_, share) => {
  const Board = Document.with({ first: Column, columns: ValueSet.of(Column, { by: 'id' }) });
  const board = Board.parse({ first: column('a'), columns: [column('a')] });
  const copy = share(board);
  const before = copy.toJSON();
  board.applyPatch({ first: column('b'), columns: [column('b')] });
  expect(copy.toJSON()).toEqual(before);
});

it('is not shared by a write that is refused', () => {
  const Board = Document.with({ cards: Cards, size: field.int() });
  const board = Board.parse({ cards: ['a'], size: 1 });
  const { cards } = board;
  expect(() => Board.create({ cards, size: 'large' })).toThrow(ValidationError);
  expect(board.applyPatch({ cards: ['b'] }).cards).toBe(cards);
});
