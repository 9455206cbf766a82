import {
  AbstractItem,
  buildFieldGetter,
  Document,
  field,
  fromEditForm,
  fromForm,
  fromQuery,
  patchOf,
  toFormValues,
} from 'modelwright';
import { describe, expect, it } from 'vitest';
import { holding, toFormData } from '../support/helpers.js';

const Billing = Document.with({ street: field.string(), business: field.bool() });
class Booking extends Document.with({
  name: field.string(),
  note: field.string().optional(),
  at: field.date(),
  vegan: field.bool().default(true),
  extras: field.array(field.string()),
  guests: field.array(Document.with({ name: field.string(), adult: field.bool().default(true) })),
  billing: field.of(Billing).optional(),
  pin: field.string().secret(),
  photo: field.instance(File).optional(),
}) {}
const Edit = patchOf(Booking);
const zone = { timeZone: 'Europe/Berlin' };
const booking = () =>
  Booking.parse({
    name: 'Ada',
    note: 'window',
    // The clocks show this time twice.
    at: '2024-10-27T01:30:00Z',
    extras: ['cake'],
    guests: [{ name: 'Bo' }],
    billing: { street: 'Mill Lane', business: true },
    pin: '1234',
    photo: new File(['a'], 'a.png'),
  });
const post = (changes) => toFormData({ ...toFormValues(booking(), zone), ...changes });
const edited = (changes) => booking().applyPatch(Edit.parse(post(changes), fromEditForm(zone)));

it('shows text, local times and checkboxes, and no secret', () => {
  expect(toFormValues(booking().unset('billing').unset('note'), zone)).toEqual({
    name: 'Ada',
    note: '',
    at: '2024-10-27T02:30',
    vegan: true,
    extras: ['cake'],
    guests: [{ name: 'Bo', adult: true }],
    billing: { street: '', business: false },
    pin: '',
    photo: '',
  });
});

it('changes nothing that comes back as it was shown', () => {
  const after = edited({});
  expect([after.at, after.pin, after.photo.name, after.fieldSet('vegan')]).toEqual([
    booking().at,
    '1234',
    'a.png',
    false,
  ]);
});

it('clears text, checkboxes, lists and groups', () => {
  const guests = [{ name: 'Bo', adult: false }];
  const after = edited({
    note: '',
    vegan: false,
    extras: [],
    guests,
    billing: { street: '' },
    pin: '9',
  });
  expect({ ...after }).toMatchObject({
    note: undefined,
    vegan: false,
    extras: [],
    guests,
    billing: undefined,
    pin: '9',
  });
});

it('refuses a blank for a required field, and leaves alone an absent text input and an empty file input', () => {
  expect(Edit.safeParse(post({ name: '' }), fromEditForm()).error.byField()).toEqual({
    name: ['is required'],
  });
  const edit = Edit.parse({ photo: new File([], '') }, fromEditForm());
  expect(edit.setFields()).toEqual(['vegan', 'extras', 'guests', 'billing']);
});

it('takes an untouched group with a checkbox for no value', () => {
  const Order = holding(field.of(Billing).optional());
  expect(Order.parse({ value: { street: '', business: false } }, fromForm()).value).toBeUndefined();
});

it('reads the query of an object that stands for a URL', () => {
  const nextUrl = Object.create(
    new (class {
      searchParams = new URLSearchParams('value=2');
    })(),
  );
  expect(holding(field.int().default(1)).parse(nextUrl, fromQuery()).value).toBe(2);
});

describe('a list whose text names no type', () => {
  const at = field.union([field.date({ format: 'Y-m-d' }), field.date({ format: 'Y-m-d H:i' })]);
  const Log = holding(field.array(AbstractItem.with({ at: buildFieldGetter('at', at) })));
  const log = () => Log.parse({ value: [{ at: '2024-06-01 12:30' }, { at: '2024-06-01' }] });
  const editOf = (document) =>
    patchOf(document.constructor).parse(
      toFormData(toFormValues(document, zone)),
      fromEditForm(zone),
    );

  it('stays as it is if its inputs come back', () => {
    expect(log().applyPatch(editOf(log()))).toEqual(log());
  });

  it('takes what a program has done to the patch since', () => {
    const edit = editOf(log());
    edit.value.pop();
    expect(log().applyPatch(edit).value).toHaveLength(1);
  });

  it('stays a list in a union that also takes a single value', () => {
    const Flags = holding(field.union([field.bool(), field.array(field.bool())]));
    const edit = patchOf(Flags).parse({ value: ['on'] }, fromEditForm());
    expect(Flags.parse({ value: false }).applyPatch(edit).value).toEqual([true]);
  });
});

it.each([
  ['zero', field.int(), 0],
  ['date', field.date(), new Date(0)],
])("takes a form library's typed %s in a blank input for a change", (_, spec, typed) => {
  const Cart = holding(field.array(Document.with({ id: field.int(), more: spec.optional() })));
  const edit = patchOf(Cart).parse({ value: [{ id: '1', more: typed }] }, fromEditForm());
  expect(Cart.parse({ value: [{ id: 1 }] }).applyPatch(edit).value[0].more).toEqual(typed);
});
