// A marker goes into a secret field of a random declaration, and must come out nowhere.
import { inspect } from 'node:util';
import fc from 'fast-check';
import {
  AbstractItem,
  buildFieldGetter,
  changesOf,
  ClassCollectionType,
  Document,
  encoder,
  evolve,
  field,
  fromEnv,
  fromForm,
  fromObject,
  fromQuery,
  fromRow,
  MapCollection,
  patchOf,
  ValidationError,
  ValueCollection,
} from 'modelwright';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { check, holding } from '../support/helpers.js';

const MARKER = 'hunter2-marker';
const KEEP = { unknownKeys: 'keep' };

const SECRETS = [
  [field.string(), MARKER],
  [field.string({ min: 99 }), MARKER],
  [field.int(), MARKER],
  [field.date(), MARKER],
  [field.enum(['a']), MARKER],
  [field.array(field.bool()), [MARKER]],
  [field.array(field.string()), [MARKER]],
  [field.record(field.int()), { [MARKER]: MARKER }],
  [field.record(field.string()), { a: MARKER }],
  [field.union([field.int(), field.bool()]), MARKER],
  [field.of(holding(field.string())), { value: MARKER }],
  [field.of(z.literal(MARKER)), MARKER],
  [field.unknown(), { deep: [MARKER] }],
  [field.codec(field.string(), { decode: (text) => BigInt(text), encode: String }), MARKER],
];

/** Places that would show whatever gets into them. */
const PUBLIC = [
  field.unknown(),
  z.any(),
  z.looseObject({}),
  Document.with({}, KEEP),
  Document.with({ pin: field.unknown().optional(), value: field.unknown().optional() }),
  field.record(field.unknown()),
  field.array(field.unknown()),
  field.codec(field.unknown(), { decode: (held) => ({ held }), encode: ({ held }) => held }),
  AbstractItem.with({ pin: buildFieldGetter('pin', field.unknown().optional()) }),
];

const tagged = (tag, spec) => Document.with({ tag: field.enum([tag]), value: spec }, KEEP);
const asBox = { decode: (held) => ({ held }), encode: (box) => box.held };

/** Each takes a spec, its data and patches to it, and gives the same one level further out. */
const under = (key, patches) => patches.map((patch) => ({ [key]: patch }));
const whole = (spec, data) => [spec, data, [data]];
const CONTAINERS = [
  ([spec, data, patches]) => [holding(spec), { value: data }, under('value', patches)],
  ([spec, data]) => whole(field.array(spec), [data]),
  ([spec, data]) => whole(field.tuple([spec]), [data]),
  ([spec, data]) => whole(ValueCollection.of(spec), [data]),
  ([spec, data]) => whole(ClassCollectionType.of(holding(spec)), [{ value: data }]),
  ([spec, data, patches]) => [field.record(spec), { key: data }, under('key', patches)],
  ([spec, data, patches]) => [MapCollection.of(spec), { key: data }, under('key', patches)],
  ([spec, data, patches]) => [field.union([field.bool(), spec]), data, patches],
  ([spec, data, patches]) => [field.lazy(() => spec).nullable(), data, patches],
  ([spec, data, patches]) => [field.codec(spec, asBox), data, patches],
  ([spec, data, patches]) => [
    AbstractItem.with({ cell: buildFieldGetter('cell', spec) }),
    { cell: data },
    under('cell', patches),
  ],
  ([spec, data, patches], other) => [
    field.union([tagged('a', spec), tagged('b', other)], { discriminator: 'tag' }),
    { tag: 'a', value: data },
    [
      ...under('value', patches),
      { tag: 'b' },
      { tag: 'b', value: {} },
      { tag: 'b', value: { n: 1 } },
    ],
  ],
  ([spec, data, patches], other) => [
    field.union([tagged('a', spec), Document.with({ tag: field.int(), value: other }, KEEP)]),
    { tag: 'a', value: data },
    [...under('value', patches), { tag: 1 }, { tag: 1, value: {} }],
  ],
];

/** What an action gives, or its refusal with all that it says. */
function outcome(action) {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof ValidationError || error instanceof TypeError)) throw error;
    return [error.message, error.issues];
  }
}

const SOURCES = [undefined, { coerce: true }, fromQuery(), fromForm(), fromRow(), fromObject()];

const outputsOf = (document) =>
  [
    () => document,
    () => document.toJSON(),
    () => document.toPatch(),
    () => document.toPatch(new document.constructor()),
    () => changesOf(new document.constructor(), document),
    () => evolve(document, {}),
    () => document.asClassWithProps(class {}),
    () => encoder(document.constructor).stringify(document),
  ].map(outcome);

it('shows a secret nowhere, through every operation, source and patch, valid or not', () => {
  const other = fc.constantFrom(...PUBLIC);
  const layers = fc.array(fc.tuple(fc.constantFrom(...CONTAINERS), other), { maxLength: 4 });
  const seen = new Set();
  check(
    fc.property(fc.constantFrom(...SECRETS), layers, other, ([secret, value], containers, open) => {
      const Login = Document.with({ pin: secret.secret(), n: field.int().optional() }, KEEP);
      const inner = [
        Login,
        { pin: value },
        [{}, { n: 1 }, { n: 'x' }, { pin: value }, { pin: null }],
      ];
      const [spec, data, patches] = containers.reduce(
        (held, [wrap, next]) => wrap(held, next),
        inner,
      );
      const [Outer, Open] = [holding(spec), holding(open)];
      const text = JSON.stringify(data);
      const shown = [
        ...SOURCES.flatMap((source) => [
          outcome(() => Outer.parse({ value: data }, source)),
          outcome(() => Outer.parse({ value: text }, source)),
          outcome(() => Outer.parse({ value: [text, text] }, source)),
        ]),
        outcome(() => Outer.parse(text)),
        outcome(() => Outer.parse({ VALUE: text }, fromEnv())),
        outcome(() => Outer.create({ value: data })),
        outcome(() => new Outer().setValue(text)),
      ];
      const { success, data: document } = Outer.safeParse({ value: data });
      seen.add(success);
      if (success) {
        expect(JSON.stringify(document.dataArray({ secrets: true }))).toContain(MARKER);
        shown.push(
          outputsOf(document),
          patches.map((patch) =>
            outcome(() => outputsOf(document.clone().applyPatch({ value: patch }))),
          ),
          patches.map((value) =>
            outcome(() => {
              const patch = patchOf(Outer).parse({ value });
              return [outputsOf(patch), changesOf(document, document.clone().applyPatch(patch))];
            }),
          ),
          outcome(() => outputsOf(Open.create(document))),
          outcome(() => outputsOf(Open.parse(document, fromObject()))),
          outcome(() => outputsOf(new Open().set(document))),
          outcome(() =>
            outputsOf(Open.create({ value: document }).applyPatch({ value: { n: 1 } })),
          ),
          outcome(() => encoder(Open).encode(document)),
        );
      }
      expect(inspect(shown, { depth: null, maxArrayLength: null })).not.toContain(MARKER);
    }),
    150,
  );
  expect(seen.size).toBe(2);
});
