import fc from 'fast-check';
import { ValidationError } from 'modelwright';
import { expect, it } from 'vitest';
import { dataFor, declarations, declarationsWithData, declare } from '../support/declarations.js';
import { check, viaJson } from '../support/helpers.js';

it('parses its own JSON back to an equal document', () => {
  check(
    fc.property(declarationsWithData(3), ([declaration, inputs]) => {
      const Generated = declare(declaration);
      for (const document of inputs.map((input) => Generated.parse(input))) {
        const again = Generated.parse(viaJson(document));
        expect([again.equals(document), document.clone().equals(document)]).toEqual([true, true]);
        expect(JSON.stringify(again)).toBe(JSON.stringify(document));
      }
    }),
  );
});

it('turns a into b with b.toPatch(a)', () => {
  check(
    fc.property(declarationsWithData(2, { patchable: true }), ([declaration, inputs]) => {
      const Generated = declare(declaration);
      const [a, b] = inputs.map((input) => Generated.parse(input));
      expect(a.applyPatch(viaJson(b.toPatch(a))).equals(b)).toBe(true);
    }),
    500,
  );
});

it('gives a document or a ValidationError for any JSON value', () => {
  const cases = declarations({ hooks: true }).chain((declaration) =>
    fc.tuple(
      fc.constant(declaration),
      fc.array(fc.oneof(fc.jsonValue(), dataFor(declaration, { damage: true })), { minLength: 5 }),
    ),
  );
  check(
    fc.property(cases, fc.boolean(), ([declaration, inputs], coerce) => {
      const Generated = declare(declaration);
      for (const input of inputs) {
        const { success, data, error } = Generated.safeParse(input, { coerce });
        expect(success ? data instanceof Generated : error instanceof ValidationError).toBe(true);
      }
    }),
  );
  expect(Object.keys(Object.prototype)).toEqual([]);
});

it('changes nothing in a write that it refuses', () => {
  const cases = declarations().chain((declaration) =>
    fc.tuple(
      fc.constant(declaration),
      dataFor(declaration),
      dataFor(declaration, { damage: true }),
    ),
  );
  let refusals = 0;
  check(
    fc.property(cases, ([declaration, good, bad]) => {
      const names = declaration.members.map(({ key }, index) => [key, `field${index}`]);
      const writes = [
        (document) => document.applyPatch(bad),
        (document) => document.setFromMappedArray(Object.fromEntries(names), bad),
        (document) =>
          document.set(
            Object.fromEntries(
              names.map(([key, name]) => [name, Object.hasOwn(bad, key) ? bad[key] : undefined]),
            ),
          ),
      ];
      for (const write of writes) {
        const document = declare(declaration).parse(good);
        const before = JSON.stringify([document, document.toPatch()]);
        try {
          write(document);
        } catch (error) {
          refusals++;
          expect(error).toBeInstanceOf(ValidationError);
          expect(JSON.stringify([document, document.toPatch()])).toBe(before);
        }
      }
    }),
    300,
  );
  expect(refusals).toBeGreaterThan(100);
});
