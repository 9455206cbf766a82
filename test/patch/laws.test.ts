// What holds for the edits of every declaration, with its secrets, immutable fields and constructors.
import fc from 'fast-check';
import {
  changesOf,
  Document,
  fromEditForm,
  patchOf,
  toFormValues,
  ValidationError,
} from 'modelwright';
import { expect, it } from 'vitest';
import { declarationsWithData, declare } from '../support/declarations.js';
import { check, toFormData, viaJson } from '../support/helpers.js';

const stored = (document) => document.dataArray({ secrets: true });

/** Runs a write, and tells whether it has passed. */
function passes(write) {
  try {
    write();
    return true;
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    return false;
  }
}

/** The set values of the omitted fields, each with what is in its place afterwards. */
function omittedPairs(part, before, after) {
  if (typeof before !== 'object' || before === null) return [];
  const inEach = (inner, toEntries) => {
    const news = new Map(after && toEntries(after));
    // An entry may be taken out as a whole.
    const olds = toEntries(before).filter(([key]) => !after || news.has(key));
    return olds.flatMap(([key, old]) => omittedPairs(inner, old, news.get(key)));
  };
  switch (part.kind) {
    case 'record':
      return inEach(part.of.base, Object.entries);
    case 'map':
      return inEach(part.of.base, (map) => Object.entries(map.toObject()));
    case 'keyed':
      return inEach(part.second, (list) => list.map((element) => [element.id, element]));
    case 'tuple':
      return omittedPairs(part.of.base, before[1], after?.[1]);
    case 'item':
      return omittedPairs(part.of.base, before.getCell()[0], after?.getCell()[0]);
    case 'union':
    case 'nested':
      return before instanceof Document ? omittedPairs(part.second, before, after) : [];
    case 'tagged':
      // Another option has fields of its own.
      return after && after.tag !== before.tag ? [] : omittedPairs(part[before.tag], before, after);
    case 'document': {
      const next = after instanceof Document ? after : undefined;
      return part.members.flatMap(({ key, type, omitted }, index) => {
        const name = `field${index}`;
        if (!omitted) return omittedPairs(type.base, before[name], next?.[name] ?? undefined);
        return next || before.fieldSet(name)
          ? [[before, next].map((each) => each && new Map(Object.entries(stored(each))).get(key))]
          : [];
      });
    }
    default:
      return [];
  }
}

it('leaves the fields that its patch class omits as they were', () => {
  let compared = 0;
  const choices = fc.array(fc.constantFrom('keep', 'keep', 'keep', 'omit', 'remove'), {
    minLength: 7,
  });
  check(
    fc.property(
      declarationsWithData(4, { guarded: true }),
      choices,
      ([declaration, [input, ...others]], choices) => {
        let turn = 0;
        const thin = (data) =>
          data?.constructor !== Object
            ? data
            : Object.fromEntries(
                Object.entries(data).flatMap(([key, value]) => {
                  const choice = key === 'tag' ? 'keep' : choices[turn++ % choices.length];
                  return choice === 'omit' ? [] : [[key, choice === 'keep' ? thin(value) : null]];
                }),
              );
        const before = declare(declaration).parse(input);
        const Patch = patchOf(declare(declaration, [], true));
        for (const body of [...others, ...others.map(thin)]) {
          const after = before.clone();
          if (!passes(() => after.applyPatch(Patch.parse(body)))) {
            expect(stored(after)).toEqual(stored(before));
          } else {
            for (const [old, next] of omittedPairs(declaration, before, after)) {
              expect(next).toEqual(old);
              compared++;
            }
          }
        }
      },
    ),
  );
  expect(compared).toBeGreaterThan(100);
});

it('is not changed by its own JSON, as a plain patch or through its patch class', () => {
  check(
    fc.property(
      declarationsWithData(2, { guarded: true, patchable: true }),
      ([declaration, inputs]) => {
        const Generated = declare(declaration);
        for (const before of inputs.map((input) => Generated.parse(input))) {
          const body = viaJson(before);
          for (const patch of [body, patchOf(Generated).parse(body)]) {
            expect(stored(before.clone().applyPatch(patch))).toEqual(stored(before));
          }
        }
      },
    ),
  );
});

/** Whether a browser can send these inputs: it needs a name for each, and some input for each element of a list. */
const isSendable = (inputs) =>
  typeof inputs !== 'object' ||
  Object.entries(inputs).every(
    ([key, input]) =>
      /^[^[\].]+$/.test(key) &&
      isSendable(input) &&
      (!Array.isArray(inputs) || toFormData({ input }).keys().next().value),
  );

it('is not changed by its own form values, posted back', () => {
  const seen = { accepted: 0, refused: 0 };
  const zones = fc.constantFrom(undefined, 'Europe/Berlin', 'America/Denver');
  check(
    fc.property(
      declarationsWithData(2, { guarded: true }),
      zones,
      ([declaration, inputs], timeZone) => {
        const Generated = declare(declaration);
        for (const before of inputs.map((input) => Generated.parse(input))) {
          const values = toFormValues(before, { timeZone });
          for (const form of isSendable(values) ? [values, toFormData(values)] : [values]) {
            const after = before.clone();
            // Text cannot tell '' from no value, which a required field refuses.
            const { data: edit } = patchOf(Generated).safeParse(form, fromEditForm({ timeZone }));
            seen[edit ? 'accepted' : 'refused']++;
            if (edit) expect(changesOf(before, after.applyPatch(edit))).toEqual([]);
          }
        }
      },
    ),
  );
  expect(seen.accepted).toBeGreaterThan(4 * seen.refused);
});
