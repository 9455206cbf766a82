// What holds for every declaration.
import fc from 'fast-check';
import { changesOf, encoder, evolve, patchOf, ValidationError } from 'modelwright';
import { expect, it } from 'vitest';
import {
  dataFor,
  declarations,
  declarationsWithData,
  declare,
  hasForeignInUnion,
} from '../support/declarations.js';
import { check, viaJson } from '../support/helpers.js';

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

const forEveryPair = (law, options = {}) =>
  check(
    fc.property(declarationsWithData(2, options), ([declaration, inputs]) => {
      const Generated = declare(declaration);
      law(...inputs.map((input) => Generated.parse(input)), Generated, declaration);
    }),
  );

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

it('gives the same through encode, stringify and toJSON', () => {
  forEveryDocument((document, Generated) => {
    const { encode, stringify } = encoder(Generated);
    expect(JSON.parse(stringify(document))).toEqual(viaJson(document));
    expect(viaJson(encode(document))).toEqual(viaJson(document));
  });
});

it('passes the patch from a to b through patchOf, and still gives b', () => {
  forEveryPair(
    (a, b, Generated, declaration) => {
      if (hasForeignInUnion(declaration)) return;
      const patch = patchOf(Generated).parse(viaJson(b.toPatch(a)));
      expect(changesOf(a.applyPatch(patch), b)).toEqual([]);
    },
    { patchable: true },
  );
});

it('lists no change exactly when two documents are equal', () => {
  forEveryPair((a, b) => {
    const changes = changesOf(a, b);
    expect([changes.length === 0, changesOf(a, a.clone())]).toEqual([a.equals(b), []]);
    expect(viaJson(changes)).toEqual(changes);
  });
});

it('is never changed by evolve, which gives the values of another document', () => {
  forEveryPair((a, b, Generated) => {
    const before = [a.clone(), a.setFields()];
    const values = Object.fromEntries(Object.keys(Generated.fields).map((name) => [name, b[name]]));
    expect(evolve(a, values).equals(b)).toBe(true);
    expect([a.equals(before[0]), a.setFields()]).toEqual([true, before[1]]);
  });
});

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
