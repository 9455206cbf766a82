// Random declarations, and random data for them.
import fc from 'fast-check';
import {
  AbstractItem,
  buildFieldGetter,
  buildGetterRequiredField,
  CollectionType,
  Document,
  ErrorCode,
  field,
  IntType,
  MapCollection,
  StringEnumType,
  ValidationError,
  ValueCollection,
  ValueSet,
} from 'modelwright';
import { z } from 'zod';

const AWKWARD_KEYS = [
  '__proto__',
  'constructor',
  'toString',
  '"',
  "'",
  '\\',
  '\n',
  '\u2028',
  '${x}',
  '`',
  '*/',
  '',
  '0',
  'a b',
  '"]; throw 1; //',
];
const key = fc.constantFrom('p', 'q', ...AWKWARD_KEYS);
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const node = (kind, parts = {}) => fc.record({ kind: fc.constant(kind), ...parts });

/**
 * Descriptions of document classes. `hooks` adds checks, constructors, `validate()` and factories. `patchable`
 * leaves out what a merge patch cannot express: removing something that may be `null`.
 * `describable` leaves out the types whose JSON Schema is absent or only approximate. `guarded`
 * adds secret and immutable fields, and marks some to be omitted. `oneWay` adds conversions that give
 * something else when they run twice, so that a document does not read its own JSON.
 */
export function declarations({
  hooks = false,
  patchable = false,
  describable = false,
  guarded = false,
  oneWay = false,
} = {}) {
  const unless = (isOff, ...parts) => (isOff ? [] : parts);
  const flag = (isOn) => (isOn ? fc.boolean() : fc.constant(false));
  const seldom = (isOn) => fc.constantFrom(false, false, false, isOn);
  const { document } = fc.letrec((tie) => ({
    leaf: fc.oneof(
      node('string', {
        min: maybe(fc.nat(3)),
        max: maybe(fc.integer({ min: 3, max: 5 })),
        letters: fc.boolean(),
      }),
      node('int', { min: maybe(fc.integer({ min: -5, max: 0 })), max: maybe(fc.nat(5)) }),
      node('float', { min: maybe(fc.constant(-1.5)), max: maybe(fc.constant(2.5)) }),
      node('enum', {
        values: fc.uniqueArray(fc.oneof(key, fc.nat(3), fc.boolean()), {
          minLength: 1,
          maxLength: 12,
        }),
      }),
      ...['bool', 'date', 'season', 'count', ...(patchable ? [] : ['unknown'])].map((kind) =>
        node(kind),
      ),
      node('sample', { name: fc.constantFrom(...Object.keys(EXACT_SAMPLES)) }),
      ...unless(describable, node('sample', { name: fc.constantFrom(...Object.keys(TWO_WAY)) })),
      ...unless(!oneWay, {
        weight: 8,
        arbitrary: node('sample', { name: fc.constantFrom(...Object.keys(ONE_WAY)) }),
      }),
    ),
    type: fc.record({
      base: fc.oneof(
        { maxDepth: 2, depthIdentifier: 'type' },
        { weight: 4, arbitrary: tie('leaf') },
        node('array', { of: tie('type'), min: maybe(fc.nat(1)), max: maybe(fc.constant(3)) }),
        node('record', { of: tie('type'), limited: fc.boolean() }),
        node('list', { of: tie('type') }),
        node('map', { of: tie('type') }),
        node('union', {
          first: fc.constantFrom({ kind: 'bool' }, { kind: 'int' }),
          second: tie('document'),
        }),
        node('tagged', { first: tie('document'), second: tie('document') }),
        node('keyed', {
          second: tie('document'),
          isSet: fc.boolean(),
          isDecimal: flag(!describable),
        }),
        node('tuple', { of: tie('type') }),
        node('nested', { of: tie('type'), second: tie('document') }),
        ...unless(describable, node('item', { of: tie('type') })),
        tie('document'),
      ),
      nullable: fc.boolean(),
      checked: flag(hooks),
      lazy: fc.boolean(),
      mended: seldom(true),
      noted: seldom(true),
    }),
    document: node('document', {
      members: fc.uniqueArray(
        fc.record({
          key,
          type: tie('type'),
          presence: fc.constantFrom('required', 'optional', 'default'),
          factory: flag(hooks),
          preset: seldom(true),
          secret: seldom(guarded),
          hidden: flag(guarded),
          immutable: seldom(guarded),
          omitted: seldom(guarded),
        }),
        { selector: (member) => member.key, maxLength: 4 },
      ),
      rejects: fc.boolean(),
      validates: flag(hooks),
      ruled: flag(hooks),
      constructs: flag(hooks),
      lineage: fc.constantFrom('own', 'own', 'inherited', 'derived', 'merged'),
    }),
  }));
  return patchable ? document.map(withoutRemovableNulls) : document;
}

function withoutRemovableNulls(declaration) {
  const copy = structuredClone(declaration);
  const visit = (part, isVariant) => {
    for (const member of part.members ?? []) {
      if (member.presence === 'optional' || isVariant) member.type.nullable = false;
      visit(member.type.base, isVariant);
    }
    if (part.of && part.kind !== 'array' && part.kind !== 'list') part.of.nullable = false;
    if (part.of) visit(part.of.base, isVariant);
    for (const option of [part.first, part.second]) {
      if (option) visit(option, isVariant || part.kind === 'tagged');
    }
  };
  visit(copy, false);
  return copy;
}

class Season extends StringEnumType.of(['spring', 'summer']) {}
class Count extends IntType {}
class Words extends CollectionType {}
class Stamped extends Document.with({ text: field.string() }) {
  protected override validate() {
    this.set('text', this.text.trim());
  }
}
class Reading extends AbstractItem.with({
  level: buildGetterRequiredField('level', (cell) => Number(cell)),
  unit: (row) => String(row.unit ?? 'm'),
}) {}
const keeping = { unknownKeys: 'keep' };
const upgrading = { upgrade: ({ comment, ...rest }) => ({ note: comment, ...rest }) };
const asUrl = { decode: (text) => new URL(text), encode: (url) => url.href };

/** Specs without parameters, each with wire values that it accepts. The JSON Schema of these is exact. */
const EXACT_SAMPLES = {
  literal: [field.literal('only'), 'only'],
  exclusive: [field.float({ gt: 0, lt: 1.5 }), 0.1, 1],
  even: [field.int({ gt: -6, multipleOf: 2 }), -4, 0, 8],
  ipv4: [field.string({ format: 'ipv4' }), '192.0.2.1', '192.0.2.2'],
  duration: [field.string({ format: 'duration' }), 'P1D', 'PT5M'],
  bytes: [field.bytes({ max: 3 }), 'AP8H', 'XA=='],
};

const TWO_WAY = {
  ...EXACT_SAMPLES,
  cased: [field.string({ case: 'upper', pattern: /^[A-Z]+$/ }), 'eur', 'USD'],
  formattedDay: [field.day({ format: 'd.m.y' }), '29.02.24', '31.12.99'],
  transformed: [field.int().transform(Math.abs), -1, 2],
  bigint: [field.bigint(), '0', '-9223372036854775808', 7],
  decimal: [field.decimal({ scale: 2 }), '12.5', '-0.01', 3, '25e-2'],
  thousandths: [field.decimal(), '1.500', '0.125', '12'],
  day: [field.day(), '2024-02-29', '1999-12-31'],
  email: [field.string({ format: 'email', trim: true }), ' a@b.example', 'c@d.example'],
  codec: [field.codec(field.string(), asUrl), 'https://a.example', 'https://b.example/?q'],
  foreign: [z.object({ a: z.int(), b: z.string().optional() }), { a: 1 }, { a: 2, b: 'x' }],
  dates: [
    field.union([field.date({ format: 'Y-m-d' }), field.date({ format: 'Y-m-d H:i' })]),
    '2024-06-01',
    '2024-06-01 12:30',
  ],
  https: [
    field.string({ format: 'url', protocols: ['https'] }),
    'https://a.example',
    'HTTPS://b.example',
  ],
  unique: [field.array(field.record(field.int()), { unique: true }), [], [{ a: 1 }, { a: 2 }]],
  upgraded: [Document.with({ note: field.string() }, upgrading), { comment: 'a' }, { note: 'b' }],
  arrayValue: [Words, [], ['a', 'b']],
  set: [ValueSet.of(Count), [1, 2], []],
  mutating: [Stamped, { text: ' a ' }, { text: 'b' }],
  converters: [Reading, { level: '1.5' }, { level: 2, unit: 'cm' }],
  keeping: [Document.with({ a: field.int() }, keeping), { a: 1 }, { a: 1, more: { b: [2] } }],
};

const ONE_WAY = {
  cents: [field.int().transform((euros) => euros * 100), 1, 2],
  words: [field.string().transform((text) => text.split(' ')), 'a b', 'c'],
  marked: [field.string().preprocess((text) => `${text}!`), 'a', 'b'],
  foreignCents: [z.int().transform((euros) => euros * 100), 1, 2],
};

const SAMPLES = { ...TWO_WAY, ...ONE_WAY };

/** The class that a description stands for. Each call of a hook is added to `calls`. With `omits`, it lacks the marked fields. */
export function declare(declaration, calls = [], omits = false) {
  const isUnlucky = (value) => value === 1 || value === 'a' || value?.length === 2;

  function base(part, extra = {}) {
    const { min, max } = part;
    switch (part.kind) {
      case 'string':
        return field.string({ min, max, pattern: part.letters ? /^[a-c]*$/ : undefined });
      case 'int':
      case 'float':
        return field[part.kind]({ min, max });
      case 'enum':
        return field.enum(part.values);
      case 'memo':
        return field.string();
      case 'season':
        return Season;
      case 'count':
        return Count;
      case 'array':
        return field.array(type(part.of), { min, max });
      case 'record':
        return field.record(
          type(part.of),
          part.limited ? { keys: field.string({ max: 20 }), max: 3 } : {},
        );
      case 'list':
        return ValueCollection.of(type(part.of));
      case 'map':
        return MapCollection.of(type(part.of));
      case 'union':
        return field.union([base(part.first), base(part.second)]);
      case 'tagged':
        return field.union(
          ['first', 'second'].map((tag) => base(part[tag], { tag: field.enum([tag]) })),
          { discriminator: 'tag' },
        );
      case 'sample':
        return SAMPLES[part.name][0];
      case 'keyed': {
        const id = part.isDecimal ? field.decimal() : field.int();
        return part.isSet
          ? ValueSet.of(base(part.second, { id: id.immutable() }), { by: 'id' })
          : field.array(base(part.second, { id }), { by: 'id' });
      }
      case 'tuple':
        return field.tuple([field.int(), type(part.of)]);
      case 'nested':
        return field.union([
          field.union([field.bool(), field.array(type(part.of))]),
          base(part.second),
        ]);
      case 'item':
        return AbstractItem.with({
          cell: buildFieldGetter('the_cell', field.tuple([type(part.of)])),
        });
      case 'document':
        return documentClass(part, extra);
      default:
        return field[part.kind]();
    }
  }

  function type({ base: part, nullable, checked, lazy, mended, noted }) {
    const inner = base(part);
    let spec = lazy ? field.lazy(() => inner) : field.of(inner);
    if (checked) {
      spec = spec.check((value) => calls.push('check') && !isUnlucky(value), 'is unlucky');
    }
    if (mended) spec = spec.preprocess((input) => (calls.push('preprocess'), input));
    if (noted) spec = spec.meta({ title: 'A note', deprecated: true });
    return nullable ? spec.nullable() : spec;
  }

  function documentClass({ members, rejects, validates, ruled, constructs, lineage }, extra) {
    const fields = members.map((member, index) => {
      let spec = type(member.type).key(member.key);
      const fallback = defaultOf(member.type);
      if (member.presence === 'optional') spec = spec.optional();
      if (member.presence === 'default' && fallback !== undefined) {
        spec = spec.default(member.factory ? () => calls.push('factory') && fallback : fallback);
      }
      if (member.secret) spec = spec.secret({ enumerable: !member.hidden });
      return [`field${index}`, member.immutable ? spec.immutable() : spec];
    });
    const options = { unknownKeys: rejects ? 'reject' : 'strip' };
    const all = { ...extra, ...Object.fromEntries(fields) };
    const Base = {
      own: () => Document.with(all, options),
      inherited: () =>
        class extends Document.with(
          { ...extra, ...Object.fromEntries(fields.slice(0, 1)) },
          options,
        ) {}.with(Object.fromEntries(fields.slice(1))),
      merged: () => Document.with(extra, options).with(Document.with(Object.fromEntries(fields))),
      derived: () => Document.with({ ...all, dropped: field.int() }, options).omit('dropped'),
    }[lineage]();
    if (omits) {
      return Base.omit(
        ...members.flatMap(({ omitted }, index) => (omitted ? `field${index}` : [])),
      );
    }
    class Generated extends Base {
      constructor() {
        super();
        if (constructs) calls.push('constructor');
        members.forEach(({ preset, presence, type, immutable }, index) => {
          const value = type.base.kind === 'bool' && !type.checked ? false : defaultOf(type);
          if (preset && !immutable && presence !== 'required' && value !== undefined) {
            this.set(`field${index}`, value);
          }
        });
      }
    }
    if (validates) {
      Generated.prototype.validate = function () {
        calls.push('validate');
        if (this.field0 === null) {
          throw new ValidationError([{ path: ['field0'], code: ErrorCode.noValue, message: 'no' }]);
        }
      };
    }
    if (!ruled || members.length === 0) return Generated;
    const isLucky = ({ field0 }) => calls.push('rule') > 0 && !isUnlucky(field0);
    return Generated.rule(['field0'], isLucky, 'breaks the rule');
  }

  return base(declaration);
}

function defaultOf({ base: part, nullable, checked }) {
  if (nullable) return null;
  if (checked) return undefined;
  const array = part.min ? undefined : [];
  return {
    string: 'abc',
    int: 0,
    float: 0.5,
    bool: true,
    season: 'spring',
    date: new Date(0),
    array,
    list: [],
    record: {},
  }[part.kind];
}

const DATES = ['2024-02-29', '0050-06-01T12:00:00Z', '1999-12-31t23:59:59.123456-08:00'];
const NEAR_MISSES = [
  null,
  undefined,
  '',
  ' ',
  '1',
  'true',
  '😀😀',
  '😀😀😀😀',
  'abcabc',
  1,
  -6,
  1.5,
  2 ** 53,
  true,
  [],
  {},
  [null],
  '2023-02-29',
  '2024-06-01 12:00:00Z',
  '2024-06-01T12:00:00+01',
  '2016-12-31T23:59:60Z',
];
const anyJson = fc.jsonValue({ maxDepth: 2 }).map((value) => JSON.parse(JSON.stringify(value)));
const toObject = (entries) =>
  Object.fromEntries(entries.filter(([, value]) => value !== undefined));

/** Wire data for a description: valid, or with `damage`, wrong here and there. */
export function dataFor(declaration, { damage = false } = {}) {
  const damaged = (valid) =>
    damage
      ? fc.oneof({ weight: 12, arbitrary: valid }, fc.constantFrom(...NEAR_MISSES), anyJson)
      : valid;

  function base(part, extra = []) {
    const { min, max } = part;
    switch (part.kind) {
      case 'string':
        return fc.string({
          unit: fc.constantFrom('a', 'b', part.letters ? 'c' : '😀'),
          minLength: min,
          maxLength: max ?? 5,
        });
      case 'int':
        return fc.integer({ min: min ?? -9, max: max ?? 9 });
      case 'float':
        return fc.constantFrom(-1.5, 0, 1, 0.1, 2.5);
      case 'bool':
        return fc.boolean();
      case 'enum':
        return fc.constantFrom(...part.values);
      case 'date':
        return fc.constantFrom(...DATES);
      case 'memo':
        return fc.constant('old');
      case 'season':
        return fc.constantFrom('spring', 'summer');
      case 'count':
        return fc.nat(9);
      case 'unknown':
        return anyJson;
      case 'sample':
        return fc.constantFrom(...SAMPLES[part.name].slice(1));
      case 'keyed': {
        const id = part.isDecimal ? fc.constantFrom('1', '1.0', '2.5', '2.50', '3') : fc.nat(2);
        return fc.uniqueArray(base(part.second, [fc.tuple(fc.constant('id'), damaged(id))]), {
          selector: ({ id }) => (typeof id === 'string' ? Number(id) : id),
          maxLength: 3,
        });
      }
      case 'tuple':
        return fc.tuple(fc.nat(3), type(part.of));
      case 'nested':
        return fc.oneof(fc.boolean(), fc.array(type(part.of), { maxLength: 2 }), base(part.second));
      case 'item':
        return type(part.of).map((cell) => ({ the_cell: [cell] }));
      case 'array':
      case 'list':
        return fc.array(type(part.of), { minLength: min, maxLength: 3 });
      case 'record':
      case 'map':
        return fc.array(fc.tuple(key, type(part.of)), { maxLength: 3 }).map(toObject);
      case 'union':
        return fc.oneof(base(part.first), base(part.second));
      case 'tagged':
        return fc.oneof(
          ...['first', 'second'].map((tag) =>
            base(part[tag], [fc.tuple(fc.constant('tag'), damaged(fc.constant(tag)))]),
          ),
        );
      default: {
        const entries = part.members.map((member) => {
          const mayLack =
            member.presence === 'optional' ||
            (member.presence === 'default' && defaultOf(member.type) !== undefined);
          return fc.tuple(
            fc.constant(member.key),
            mayLack ? fc.option(type(member.type), { nil: undefined, freq: 3 }) : type(member.type),
          );
        });
        const stray = damage
          ? [fc.constantFrom(['stray', undefined], ['stray', undefined], ['stray', 1])]
          : [];
        return fc.tuple(...extra, ...entries, ...stray).map(toObject);
      }
    }
  }

  const type = ({ base: part, nullable }) => damaged(nullable ? fc.option(base(part)) : base(part));
  return base(declaration).map((data) => JSON.parse(JSON.stringify(data)));
}

/** A description together with `count` inputs for it. */
export const declarationsWithData = (count, options = {}) =>
  declarations(options).chain((declaration) =>
    fc.tuple(
      fc.constant(declaration),
      fc.array(dataFor(declaration, options), { minLength: count, maxLength: count }),
    ),
  );

/** Whether another library's object may stand in a union without a tag. There, a patch class hands it each `null` as a value. */
export const hasForeignInUnion = (declaration) =>
  /"kind":"(union|nested)".*"name":"foreign"/.test(JSON.stringify(declaration));
