import {
  AbstractItem,
  buildFromArrayGetter,
  Document,
  ErrorCode,
  field,
  fromRow,
  patchOf,
} from 'modelwright';
import { describe, expect, it } from 'vitest';
import { parseOne } from '../support/helpers.js';
import { Address, Cash } from '../support/order.js';

describe('upgrade', () => {
  const upgrade = ({ comment, ...rest }) => ({ note: comment, kind: 'note', ...rest });
  const Note = Document.with(
    { kind: field.enum(['note']), note: field.string() },
    { upgrade, unknownKeys: 'reject' },
  );
  const old = Object.freeze({ comment: 'a' });

  it('runs wherever JSON is read', async () => {
    const Row = AbstractItem.with({ cell: buildFromArrayGetter('cell', Note) });
    const notes = [
      Note.with({}).parse(old),
      await Note.parseAsync(old),
      parseOne(field.union([Address, Note]), old),
      parseOne(field.union([Cash, Note], { discriminator: 'kind' }), old),
      parseOne(field.array(Note), JSON.stringify([old]), fromRow())[0],
      Row.build({ cell: old }).getCell(),
    ];
    expect(notes.map(({ note }) => note)).toEqual(notes.map(() => 'a'));
  });

  it('runs neither in create nor in a derived class', () => {
    for (const read of [
      () => Note.create(old),
      () => Note.partial().parse(old),
      () => patchOf(Note).parse(old),
    ]) {
      expect(read).toThrow('comment: is not a declared field');
    }
  });

  it("follows the parent's, and reports what it throws", () => {
    const Loud = Note.with(
      {},
      { upgrade: (stored) => ({ ...stored, note: stored.note.toUpperCase() }) },
    );
    expect(Loud.parse(old).note).toBe('A');
    expect(Loud.safeParse({}).error.code).toBe(ErrorCode.conversionFailed);
  });
});
