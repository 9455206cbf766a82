import { Document, evolve, field, fromRow, toColumns } from 'modelwright';
import { expect, it, vi } from 'vitest';
import { holding } from '../support/helpers.js';

it('keeps a generated immutable id when the field is unset', () => {
  let next = 0;
  const ticket = holding(
    field
      .int()
      .default(() => ++next)
      .immutable(),
  ).create({});
  expect([ticket.clone().unset('value').value, evolve(ticket, { value: undefined }).value]).toEqual(
    [1, 1],
  );
});

it('finds a default that was changed in place without asking its factory again', () => {
  let next = 0;
  const factory = vi.fn(() => ({ number: ++next, tags: [] }));
  const Ticket = holding(
    field
      .of(Document.with({ number: field.int(), tags: field.array(field.string()) }))
      .default(factory),
  );
  const [first, second] = [Ticket.parse({}), Ticket.parse({})];
  second.value.tags.push('late');
  expect([first.toPatch(), second.toPatch()]).toEqual([
    {},
    { value: { number: 2, tags: ['late'] } },
  ]);
  expect(factory).toHaveBeenCalledTimes(2);
});

it('shows a constructor every field, and keeps them in order, although one has a factory', () => {
  const found = [];
  const fields = {
    title: field.string(),
    made: field.date().default(() => new Date()),
    note: field.string(),
  };
  class Card extends Document.with(fields) {
    constructor() {
      super();
      found.push(...Object.keys(fields).filter((name) => name in this));
    }
  }
  const card = Card.parse({ title: 'a', note: 'b' });
  expect([found, Object.keys(card)]).toEqual([Object.keys(fields), Object.keys(fields)]);
});

it('writes the column of a field that has been set to what it was read as', () => {
  const Seat = Document.with({
    id: field.int(),
    row: field.int().default(1),
    note: field.string().nullable().optional(),
  });
  const since = Seat.parse({ id: 4 }, fromRow({ via: 'pg' }));
  const changes = (seat) => toColumns(seat, { via: 'pg', since });
  expect([changes(since.clone()), changes(since.clone().setRow(1).setNote(null))]).toEqual([
    {},
    { row: 1, note: null },
  ]);
});

it('finds a changed default of a factory that follows a setting', () => {
  let language = 'en';
  const Profile = holding(field.array(field.string()).default(() => [language]));
  const profiles = ['en', 'de', 'en'].map((each) => ((language = each), Profile.parse({})));
  profiles[1].value.push('fr');
  expect(profiles.map((profile) => profile.toPatch())).toEqual([{}, { value: ['de', 'fr'] }, {}]);
});

it('finds a changed part of a default after its factory has made many different ones', () => {
  let next = 0;
  const Ticket = holding(field.record(field.int()).default(() => ({ number: ++next, seats: 1 })));
  const tickets = Array.from({ length: 40 }, () => Ticket.parse({}));
  tickets[5].value.seats = 2;
  expect(tickets.flatMap((ticket) => ticket.toPatch().value ?? [])).toEqual([
    { number: 6, seats: 2 },
  ]);
});
