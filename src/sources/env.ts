import { asDocument } from '../engine/codec-kinds.js';
import { createContext, STORED_FORM } from '../engine/context.js';
import { FAILED } from '../engine/fault-log.js';
import { restrict, type Key } from '../engine/fault.js';
import { entriesIn, tryWrite } from '../engine/held.js';
import { MAX_DEPTH } from '../engine/limits.js';
import type { Entry } from '../engine/model-codec.js';
import {
  getOwn,
  isObject,
  isPlainObject,
  mapValues,
  setOwn,
  type Data,
} from '../engine/objects.js';
import type { ParseOptions } from '../engine/options.js';
import { withPlaceholders } from '../engine/placeholder.js';
import type { Codec, Context, FieldCodec, Held, Source } from '../engine/protocol.js';
import { readText } from '../engine/text-source.js';
import { preprocesses, transforms } from '../engine/traits.js';
import { demand } from '../errors/declaration.js';
import { PresenceCodec } from '../fields/presence.js';
import { IncompleteInput } from '../patch/incomplete-input.js';
import { tagOf } from '../patch/merge-patch.js';
import { parsed } from '../patch/parsed-value.js';
import type { SourceOptions } from '../schema/standard.js';
import { isBlank } from '../text/blank.js';
import { toWords } from '../text/snake-case.js';
import { isStructured, parseJson, readJson, startsJson, tryJson } from './json-text.js';
import { isNoValue, readElements, splitList, withSource, WRITTEN } from './written.js';

/** Options of `fromEnv`. */
export interface EnvOptions extends ParseOptions {
  /** What each variable's name starts with: `'APP'` or `'APP_'` reads `APP_PORT`. */
  readonly prefix?: string | undefined;
}

/** The variable behind each field, and those behind the fields inside it. */
type Names = Map<Key, { readonly variable: string; readonly inner: Names }>;

/** The type that reads a field's input, which for `.transform()` is not the one that it holds. */
const inputTypeOf = ({ core }: Codec): Codec => (core.input ? inputTypeOf(core.input) : core);

/** The fields of a class, or of all the classes of a union. */
function fieldsOf(codec: Codec): readonly FieldCodec[] {
  const type = inputTypeOf(codec);
  const options = type.kind === 'union' ? type.parts().map(inputTypeOf) : [type];
  return options.flatMap((option) => asDocument(option)?.members ?? []);
}

/** The members of a group's default: of the one that the default around it gives, or else of its own. */
function defaultsOf(field: FieldCodec, inherited: Held | undefined): Entry[] {
  // What a transform has made of a default has no parts to replace.
  const { codec, value } =
    inherited && !field.core.input
      ? inherited
      : (field as FieldCodec & PresenceCodec).defaultAsInput();
  const entries = isObject(value) ? entriesIn(codec, value, createContext()) : undefined;
  const tag = tagOf(codec, value);
  const isGiven = (each: Entry): boolean => !each.isDefault || each.codec === tag;
  return entries?.filter((each) => each.value !== undefined && isGiven(each)) ?? [];
}

const copyOf = ({ codec, value }: Entry): unknown => parsed({ codec, value: codec.copy(value, 1) });

/** The variables of a group, each of which replaces just its own part of the group's default. */
class Group extends IncompleteInput {
  readonly value: unknown;

  constructor(
    variables: Data,
    readonly origin: Codec,
    private readonly defaults: readonly Entry[],
  ) {
    super();
    // A `.preprocess()` gets the default too, as far as that can be read again without a change.
    const shown = preprocesses(origin) ? defaults.filter(({ codec }) => !transforms(codec)) : [];
    const form = { ...STORED_FORM, setOnly: true };
    const json = Object.fromEntries(shown.map((entry) => [entry.key, tryWrite(entry, form)]));
    this.value = merge(json, variables);
  }

  protected complete(input: object, _context: Context, _depth: number, type = this.origin): Data {
    const members = new Map(this.defaults.map((entry) => [entry.key, copyOf(entry)]));
    for (const [key, value] of Object.entries(input) as [string, unknown][]) {
      const field = isPlainObject(value) && fieldsOf(type).find((each) => each.key === key);
      const inherited = this.defaults.find((entry) => entry.key === key);
      if (value === undefined || (field && inherited && !hasValue(value))) continue;
      members.set(key, field ? new Group(value, field, defaultsOf(field, inherited)) : value);
    }
    return Object.fromEntries(members);
  }
}

function merge(base: unknown, group: unknown): unknown {
  if (!isPlainObject(base) || !isPlainObject(group)) return group;
  return { ...base, ...mapValues(group, (value, key) => merge(getOwn(base, key), value)) };
}

const hasValue = (value: unknown): boolean =>
  !isObject(value) || Object.values(value).some(hasValue);

/** The data that the variables under `scope` hold for a class, by wire key. */
function gather(
  env: object,
  scope: string,
  codec: Codec,
  names: Names,
  outer: readonly Codec[],
): Data {
  // The reader refuses a group at this depth, whatever it holds.
  if (outer.length > MAX_DEPTH) return { [scope]: '' };
  const data: Data = {};
  const isSet = (variable: string): boolean => !isBlank(getOwn(env, variable) ?? '');
  for (const field of fieldsOf(codec)) {
    const { name, key } = field;
    const type = inputTypeOf(field);
    const usual =
      scope +
      toWords(key)
        .replace(/[^\p{L}\d]/gu, '_')
        .toUpperCase();
    const variable = (key === name ? [] : [usual, scope + key, key]).find(isSet) ?? usual;
    const inner = names.get(key)?.inner ?? (new Map() as Names);
    names.set(key, { variable, inner });
    // A variable of the group's own name counts only if it is JSON: `USER` is no `user`.
    const text = getOwn(env, variable);
    const takesText = type.kind !== 'document' || (type !== field.core && preprocesses(field));
    if (isSet(variable) && (takesText || startsJson(text))) setOwn(data, key, text);
    else if (fieldsOf(field).length > 0) {
      const isRecursive = outer.includes(type);
      if (isRecursive && !Object.keys(env).some((each) => each.startsWith(`${usual}_`))) continue;
      const group = gather(env, `${usual}_`, field, inner, [...outer, type]);
      // The options of a union may each have a group of this name.
      if (field.isRequired || hasValue(group)) setOwn(data, key, merge(getOwn(data, key), group));
    }
  }
  return data;
}

/** A path of fields, as the variable that it leads to and the steps inside that variable's value. */
function inVariables(path: readonly Key[], names: Names): Key[] {
  const entry = names.get(path[0]!);
  if (!entry) return [...path];
  return entry.inner.has(path[1]!)
    ? inVariables(path.slice(1), entry.inner)
    : [entry.variable, ...path.slice(1)];
}

// A list of addresses, such as `[::1]:80,[::1]:81`, starts as JSON does.
const IPV6 = /^\s*\[[\da-f]*:[\da-f:.]*(?:%\w+)?\]/i;

function readVariable(codec: Codec, input: unknown, context: Context, depth: number): unknown {
  const isText = typeof input === 'string' && !VARIABLES.isEmpty!(codec, input, context);
  const isJson = startsJson(input) && !IPV6.test(input);
  if (isText && isJson && codec.kind === 'union') {
    // Another option may want just that text.
    const data = codec.parts().some(({ core }) => isStructured(core)) && tryJson(input);
    if (data) return readJson(codec, data, context, depth);
  } else if (isText && isJson && isStructured(codec)) {
    const data = parseJson(input, codec, context);
    return data === FAILED ? data : readJson(codec, data, context, depth);
  } else if (isText && codec.kind === 'list') {
    return readElements(codec, splitList(input, context.options?.separator ?? ','), context, depth);
  }
  return readText(codec, input, context, depth, WRITTEN);
}

const VARIABLES: Source = {
  name: 'variables',
  unknownKeys: 'strip',
  isEmpty: (codec, input, context) =>
    (input !== null && isBlank(input)) || isNoValue(input, context) || codec.isEmpty(input),
  read: readVariable,
};

/**
 * Reads `process.env`. `databaseUrl` is `DATABASE_URL`, and `db.host` is `DB_HOST`. No message quotes a value.
 * @example Config.parse(process.env, fromEnv({ prefix: 'APP' }))
 */
export function fromEnv({ prefix = '', ...options }: EnvOptions = {}): SourceOptions<'env'> {
  demand(typeof prefix === 'string', 'fromEnv: prefix', 'a string', prefix);
  const scope = prefix && !prefix.endsWith('_') ? `${prefix}_` : prefix;
  const read: Source['read'] = (codec, env, context, depth) => {
    const names: Names = new Map();
    const data =
      isObject(env) && fieldsOf(codec).length > 0
        ? new Group(gather(env, scope, codec, names, [inputTypeOf(codec)]), codec, [])
        : env;
    const source = withPlaceholders(VARIABLES);
    const value = context.using('source', source, () => context.read(codec, data, depth));
    const pending = context.pendingRules?.map(({ fault }) => fault) ?? [];
    for (const fault of [...context.since(0), ...pending]) {
      fault.path = inVariables(fault.path, names);
      restrict(fault, 'quiet');
    }
    return value;
  };
  return withSource({ name: 'env', read }, options);
}
