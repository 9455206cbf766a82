import { asDocument } from '../engine/codec-kinds.js';
import { createContext, STORED_FORM } from '../engine/context.js';
import { FAILED } from '../engine/fault-log.js';
import { restrict, type Key } from '../engine/fault.js';
import {
  getOwn,
  isObject,
  isPlainObject,
  mapValues,
  setOwn,
  type Data,
} from '../engine/objects.js';
import type { ParseOptions } from '../engine/options.js';
import type { Codec, Context, FieldCodec, Source } from '../engine/protocol.js';
import { readText } from '../engine/text-source.js';
import { demand } from '../errors/declaration.js';
import { PresenceCodec } from '../fields/presence.js';
import type { SourceOptions } from '../schema/standard.js';
import { isBlank } from '../text/blank.js';
import { toWords } from '../text/snake-case.js';
import { isStructured, parseJson, readJson, startsJson, tryJson } from './json-text.js';
import { isNoValue, splitList, withSource, WRITTEN } from './written.js';

/** Options of `fromEnv`. */
export interface EnvOptions extends ParseOptions {
  /** What each variable's name starts with: `'APP'` or `'APP_'` reads `APP_PORT`. */
  readonly prefix?: string | undefined;
}

/** The variable behind each field, and those behind the fields inside it. */
type Names = Map<Key, { readonly variable: string; readonly inner: Names }>;

/** The fields of a class, or of all the classes of a union. */
const fieldsOf = ({ core }: Codec): readonly FieldCodec[] =>
  core.kind === 'union'
    ? core.parts().flatMap((option) => asDocument(option.core)?.members ?? [])
    : (asDocument(core)?.members ?? []);

/** The default of a group, whose variables each replace just their own part of it. */
function defaultOf(field: FieldCodec): unknown {
  const value = (field as FieldCodec & PresenceCodec).draftDefault();
  const context = createContext();
  context.form = { ...STORED_FORM, setOnly: true };
  return value == null ? undefined : field.write(value, context, 1);
}

function merge(base: unknown, group: unknown): unknown {
  if (!isPlainObject(base) || !isPlainObject(group)) return group;
  return { ...base, ...mapValues(group, (value, key) => merge(getOwn(base, key), value)) };
}

/** The data that the variables under `scope` hold for a class, by wire key. */
function gather(
  env: object,
  scope: string,
  codec: Codec,
  names: Names,
  outer: readonly Codec[],
): Data {
  const data: Data = {};
  const isSet = (variable: string): boolean => !isBlank(getOwn(env, variable) ?? '');
  for (const field of fieldsOf(codec)) {
    const { name, key, core } = field;
    const usual =
      scope +
      toWords(key)
        .replace(/[^\p{L}\d]/gu, '_')
        .toUpperCase();
    const variable = (key === name ? [] : [usual, scope + key, key]).find(isSet) ?? usual;
    const inner = names.get(key)?.inner ?? (new Map() as Names);
    names.set(key, { variable, inner });
    // A variable of the group's own name counts only if it is JSON: `USER` is no `user`.
    const isGroup = fieldsOf(field).length > 0;
    const text = getOwn(env, variable);
    if (isSet(variable) && (core.kind !== 'document' || startsJson(text))) setOwn(data, key, text);
    else if (isGroup) {
      const isRecursive = outer.includes(core);
      if (isRecursive && !Object.keys(env).some((each) => each.startsWith(`${usual}_`))) continue;
      const group = gather(env, `${usual}_`, field, inner, [...outer, core]);
      const hasValue = (value: unknown): boolean =>
        !isObject(value) || Object.values(value).some(hasValue);
      if (field.isRequired || hasValue(group)) {
        setOwn(data, key, merge(getOwn(data, key) ?? defaultOf(field), group));
      }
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
    return codec.read(splitList(input, context.options?.separator ?? ','), context, depth);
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
        ? gather(env, scope, codec, names, [codec.core])
        : env;
    const value = context.using('source', VARIABLES, () => context.read(codec, data, depth));
    const pending = context.pendingRules?.map(({ fault }) => fault) ?? [];
    for (const fault of [...context.since(0), ...pending]) {
      fault.path = inVariables(fault.path, names);
      restrict(fault, 'quiet');
    }
    return value;
  };
  return withSource({ name: 'env', read }, options);
}
