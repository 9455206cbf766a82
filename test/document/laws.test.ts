// What holds for every declaration. properties.test.ts has the laws of parsing and patching.
import { inspect } from 'node:util';
import fc from 'fast-check';
import {
  AbstractItem,
  buildFieldGetter,
  Document,
  encoder,
  field,
  fromRow,
  MapCollection,
  toColumns,
  ValueCollection,
} from 'modelwright';
import { expect, it } from 'vitest';
import { declarationsWithData, declare } from '../support/declarations.js';
import { check, holding, viaJson } from '../support/helpers.js';

const forEveryDocument = (law, options = {}) =>
  check(
    fc.property(declarationsWithData(2, options), ([declaration, inputs]) => {
      const Generated = declare(declaration);
      for (const input of inputs) law(Generated.parse(input), Generated);
    }),
  );

/** Every object that can be changed and is reached from a value. */
function mutableParts(value, found = new Set()) {
  if (typeof value !== 'object' || value === null || found.has(value)) return found;
  // A codec's values are opaque to the library, and single value objects never change.
  if (Object.isFrozen(value) || value instanceof URL || 'value' in value) return found;
  found.add(value);
  const parts = Symbol.iterator in value ? [...value] : Object.values(value);
  for (const part of parts) mutableParts(part, found);
  return found;
}

it('is not changed by an empty patch', () => {
  forEveryDocument((document) => {
    const before = [JSON.stringify(document), document.setFields()];
    document.applyPatch({});
    expect([JSON.stringify(document), document.setFields()]).toEqual(before);
    expect(document.toPatch(document.clone())).toEqual({});
  });
});

it('shares nothing with its clone', () => {
  forEveryDocument((document) => {
    const own = mutableParts(document);
    expect([...mutableParts(document.clone())].filter((part) => own.has(part))).toEqual([]);
  });
});

it.each([false, true])('reads its columns back, with primitives: %s', (primitives) => {
  forEveryDocument(
    (document, Generated) => {
      const again = Generated.parse(toColumns(document, { primitives }), fromRow());
      expect(again.toJSON()).toEqual(document.toJSON());
      expect(toColumns(again, { since: document })).toEqual({});
    },
    // A column cannot tell `null` from no value either.
    { patchable: true },
  );
});

it('gives the same through encode, stringify and toJSON', () => {
  forEveryDocument((document, Generated) => {
    const { encode, stringify } = encoder(Generated);
    expect(JSON.parse(stringify(document))).toEqual(viaJson(document));
    expect(viaJson(encode(document))).toEqual(viaJson(document));
  });
});

const MARKER = 'hunter2-marker';
const SECRETS = [
  [field.string(), MARKER],
  [field.string({ min: 99 }), MARKER],
  [field.int(), MARKER],
  [field.date(), MARKER],
  [field.enum(['a']), MARKER],
  [field.array(field.bool()), [MARKER]],
  [field.record(field.int()), { a: MARKER }],
  [field.union([field.int(), field.bool()]), MARKER],
  [field.of(holding(field.string())), { value: MARKER }],
  [field.codec(field.string(), { decode: (text) => BigInt(text), encode: String }), MARKER],
];
const CONTAINERS = [
  ([spec, data]) => [holding(spec), { value: data }],
  ([spec, data]) => [field.array(spec), [data]],
  ([spec, data]) => [field.record(spec), { key: data }],
  ([spec, data]) => [field.tuple([spec]), [data]],
  ([spec, data]) => [field.union([field.bool(), spec]), data],
  ([spec, data]) => [field.lazy(() => spec).nullable(), data],
  ([spec, data]) => [ValueCollection.of(spec), [data]],
  ([spec, data]) => [MapCollection.of(spec), { key: data }],
  ([spec, data]) => [AbstractItem.with({ cell: buildFieldGetter('cell', spec) }), { cell: data }],
];

it('shows a secret nowhere, valid or not and at any depth, unless it is asked for', () => {
  const cases = [fc.constantFrom(...SECRETS), fc.array(fc.constantFrom(...CONTAINERS))];
  const seen = new Set();
  check(
    fc.property(...cases, fc.boolean(), ([secret, value], containers, coerce) => {
      const inner = [Document.with({ pin: secret.secret() }), { pin: value }];
      const [spec, data] = containers.reduce((held, wrap) => wrap(held), inner);
      const Outer = holding(spec);
      const { success, data: document, error } = Outer.safeParse({ value: data }, { coerce });
      seen.add(success);
      const shown = success
        ? [document, document.toJSON(), document.toPatch(), encoder(Outer).stringify(document)]
        : [error, error.issues, error.byField()];
      expect(inspect(shown, { depth: null })).not.toContain(MARKER);
      if (success) expect(JSON.stringify(document.dataArray({ secrets: true }))).toContain(MARKER);
    }),
    500,
  );
  expect(seen.size).toBe(2);
});
