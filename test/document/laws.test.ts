// What holds for every declaration. properties.test.ts has the laws of parsing and patching.

import fc from 'fast-check';

import { expect, it } from 'vitest';
import { declarationsWithData, declare } from '../support/declarations.js';
import { check } from '../support/helpers.js';

const forEveryDocument = (law) =>
  check(
    fc.property(declarationsWithData(2), ([declaration, inputs]) => {
      const Generated = declare(declaration);
      for (const input of inputs) law(Generated.parse(input));
    }),
  );

/** Every object that can be changed and is reached from a value. */
function mutableParts(value, found = new Set()) {
  if (typeof value !== 'object' || value === null || found.has(value)) return found;
  // Single value objects never change.
  if (Object.isFrozen(value) || 'value' in value) return found;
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
