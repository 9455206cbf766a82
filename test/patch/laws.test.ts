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
import {
  dataFor,
  declarations,
  declarationsWithData,
  declare,
  hasForeignInUnion,
} from '../support/declarations.js';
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
      return inEach(part.second, (list) => list.map((element) => [+element.id, element]));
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

it('becomes another document through their patch with secrets, plainly and through its patch class', () => {
  let applied = 0;
  check(
    fc.property(
      declarationsWithData(2, { guarded: true, patchable: true }),
      ([declaration, inputs]) => {
        // A constructor would put back what has been unset.
        const plain = JSON.stringify(declaration).replace(
          /"(immutable|preset)":true/g,
          '"$1":false',
        );
        const Generated = declare(JSON.parse(plain));
        const documents = inputs.map((input) => Generated.parse(input));
        const pairs = [documents, [documents[0], withoutOptionalSecrets(documents[0].clone())]];
        for (const [before, after] of pairs) {
          const body = viaJson(after.toPatch(before, { secrets: true }));
          const patch = !hasForeignInUnion(declaration) && patchOf(Generated).parse(body);
          for (const each of patch ? [body, patch, patch.clone()] : [body]) {
            expect(changesOf(before.clone().applyPatch(each), after)).toEqual([]);
          }
          applied += Number(!before.equals(after));
        }
      },
    ),
  );
  expect(applied).toBeGreaterThan(100);
});

/** Unsets, at any depth, each secret that a document can do without. */
function withoutOptionalSecrets(value) {
  if (value instanceof Document) {
    for (const name of value.setFields()) {
      const without = value.clone();
      const isSpare = passes(() => without.unset(name).doValidate());
      if (isSpare && JSON.stringify(without) === JSON.stringify(value)) value.unset(name);
      else withoutOptionalSecrets(value[name]);
    }
  } else if (typeof value === 'object' && value !== null) {
    (Symbol.iterator in value ? [...value] : Object.values(value)).forEach(withoutOptionalSecrets);
  }
  return value;
}

/** The paths of the inputs for the fields `memo`. */
const memoInputs = (values, path = []) =>
  typeof values === 'object'
    ? Object.entries(values).flatMap(([key, each]) => memoInputs(each, [...path, key]))
    : path.at(-1) === 'memo' && values === 'old'
      ? [path]
      : [];

/** The same declaration with a field `memo` in each document. */
function withMemos(declaration) {
  const memo = { key: 'memo', presence: 'required', type: { base: { kind: 'memo' } } };
  return JSON.parse(JSON.stringify(declaration), (_, part) =>
    part?.kind === 'document' ? { ...part, members: [...part.members, memo] } : part,
  );
}

it('changes in just the one input of its form that was edited, whatever the locale', () => {
  const seen = { accepted: 0, refused: 0 };
  const cases = declarations({ guarded: true })
    .map(withMemos)
    .chain((declaration) => fc.tuple(fc.constant(declaration), dataFor(declaration)));
  const locales = fc.constantFrom(undefined, 'en-US', 'de-DE', 'fr-FR', 'de-CH');
  check(
    fc.property(cases, locales, ([declaration, input], locale) => {
      const Generated = declare(declaration);
      const before = Generated.parse(input);
      const zone = { timeZone: 'Europe/Berlin' };
      for (const path of memoInputs(toFormValues(before, zone))) {
        const [values, expected] = [toFormValues(before, zone), viaJson(stored(before))];
        const [inputs, data] = [values, expected].map((all) =>
          path.slice(0, -1).reduce((part, key) => part[key], all),
        );
        inputs.memo = data.memo = 'new';
        if (!keepsIdentity(declaration, path, input)) continue;
        const after = before.clone();
        const read = () => patchOf(Generated).parse(values, fromEditForm({ ...zone, locale }));
        // Text cannot tell '' from no value, and an immutable field cannot change.
        const isAccepted = passes(() => after.applyPatch(read()));
        seen[isAccepted ? 'accepted' : 'refused']++;
        if (isAccepted) expect(viaJson(stored(after))).toEqual(expected);
      }
    }),
  );
  expect(seen.accepted).toBeGreaterThan(2 * seen.refused);
});

/** Whether a path leads through no list without ids that has secrets in it. An edited element of one is new. */
function keepsIdentity(part, [key, ...rest], data) {
  if (rest.length === 0) return true;
  const into = (type) => keepsIdentity(type, rest, data?.[key]);
  const hasSecrets = () => JSON.stringify(part).includes('"secret":true');
  switch (part.kind) {
    case 'document':
      return into(part.members.find((member) => member.key === key).type.base);
    case 'tagged':
      return data?.tag ? keepsIdentity(part[data.tag], [key, ...rest], data) : !hasSecrets();
    case 'keyed':
      return into(part.second);
    case 'record':
    case 'map':
    case 'tuple':
      return into(part.of.base);
    case 'item':
      // Its cells stay text.
      return false;
    default:
      return !hasSecrets() && !JSON.stringify(part).includes('"item"');
  }
}
