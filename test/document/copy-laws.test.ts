// What holds for every way to make one document of another.
import fc from 'fast-check';
import { changesOf, encoder, evolve, fromObject, patchOf, ValidationError } from 'modelwright';
import { expect, it } from 'vitest';
import { declarationsWithData, declare } from '../support/declarations.js';
import { check, viaJson } from '../support/helpers.js';

const valuesOf = (document) =>
  Object.fromEntries(document.setFields().map((name) => [name, document[name]]));

const COPIES = {
  clone: (document) => document.clone(),
  evolve: (document) => evolve(document, {}),
  'create from it': (document) => document.constructor.create(document),
  'create from its members': (document) => document.constructor.create(valuesOf(document)),
  'set from it': (document) => new document.constructor().set(document),
  'set its members': (document) => new document.constructor().set(valuesOf(document)),
  parse: (document) => document.constructor.parse(document),
  fromObject: (document) => document.constructor.parse(document, fromObject()),
};

it.each(Object.entries(COPIES))(
  'is not changed by patches to a copy by %s, nor is that',
  (_, copyOf) => {
    let changed = 0;
    check(
      fc.property(
        declarationsWithData(3, { patchable: true }),
        fc.boolean(),
        ([declaration, inputs], isOriginal) => {
          const Generated = declare(declaration);
          const [original, ...others] = inputs.map((input) => Generated.parse(input));
          const copy = copyOf(original);
          const [patched, watched] = isOriginal ? [original, copy] : [copy, original];
          const before = JSON.stringify(watched);
          for (const other of others) {
            changed += Number(!patched.equals(other));
            patched.applyPatch(viaJson(other.toPatch(patched)));
            expect([JSON.stringify(watched), changesOf(patched, other)]).toEqual([before, []]);
          }
        },
      ),
      100,
    );
    expect(changed).toBeGreaterThan(50);
  },
);

it('converts nothing twice on the way to a class with the same fields', () => {
  check(
    fc.property(declarationsWithData(1, { oneWay: true }), ([declaration, [input]]) => {
      const [Generated, Twin] = [declare(declaration), declare(declaration)];
      const document = Generated.parse(input);
      const json = viaJson(document);
      // An item is read from a row, or from an instance of its own class.
      const hasItems = JSON.stringify(declaration).includes('"item"');
      for (const Class of hasItems ? [Generated] : [Generated, Twin]) {
        expect(viaJson(Class.parse(document, fromObject()))).toEqual(json);
        expect(viaJson(encoder(Class).encode(document))).toEqual(json);
      }
      expect(viaJson(new Generated().set(document))).toEqual(json);
      expect(viaJson(Generated.omit().create(document))).toEqual(json);
    }),
  );
});

it('converts the same through a patch class as in a plain patch', () => {
  let compared = 0;
  check(
    fc.property(
      declarationsWithData(2, { oneWay: true, patchable: true }),
      ([declaration, [input, body]]) => {
        const [Generated, Twin] = [declare(declaration), declare(declaration)];
        // An object in a union without a tag is merged by a plain patch, and given whole by a patch class.
        if (/"kind":"(union|nested)"/.test(JSON.stringify(declaration))) return;
        const outcomeOf = (patch) => {
          try {
            return viaJson(Generated.parse(input).applyPatch(patch()));
          } catch (error) {
            if (!(error instanceof ValidationError)) throw error;
            return 'refused';
          }
        };
        const plain = outcomeOf(() => body);
        // An item of another class is read from its row.
        const hasItems = JSON.stringify(declaration).includes('"item"');
        for (const Base of hasItems ? [Generated] : [Generated, Twin]) {
          expect(outcomeOf(() => patchOf(Base).parse(body))).toEqual(plain);
        }
        compared += Number(plain !== 'refused');
      },
    ),
  );
  expect(compared).toBeGreaterThan(100);
});
