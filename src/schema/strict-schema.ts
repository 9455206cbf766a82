// The dialect of JSON Schema in which a language model's strict structured output is asked for.
import { passes } from '../engine/backtrack.js';
import { discriminatorOf } from '../engine/codec-kinds.js';
import { codecOf, isModelClass, type Class } from '../engine/model-codec.js';
import { isPlainObject, mapValues, type Data } from '../engine/objects.js';
import type { ParseOptions } from '../engine/options.js';
import type { Codec, Context, JsonSchema, Source } from '../engine/protocol.js';
import { demand } from '../errors/declaration.js';
import { quote } from '../errors/quote.js';
import { toJsonSchema, Writer } from './json-schema.js';
import type { StandardJsonProps } from './standard-schema.js';
import { standardProps } from './standard.js';

const KEYWORDS = [
  ...[
    'type',
    'enum',
    'const',
    'title',
    'description',
    'required',
    'additionalProperties',
    'pattern',
  ],
  ...[
    'minimum',
    'maximum',
    'exclusiveMinimum',
    'exclusiveMaximum',
    'multipleOf',
    'minItems',
    'maxItems',
  ],
];
const FORMATS = [
  'date-time',
  'time',
  'date',
  'duration',
  'email',
  'hostname',
  'ipv4',
  'ipv6',
  'uuid',
];

const takesNull = ({ type, anyOf }: JsonSchema): boolean =>
  [type].flat().includes('null') || (anyOf as JsonSchema[] | undefined)?.some(takesNull) === true;

/** Writes each field and each definition in the strict dialect as soon as it has it, so that a refusal can name the field. */
class StrictWriter extends Writer {
  /** The schemas that are in the dialect already, and those of them that had a default. */
  private readonly done = new WeakSet<JsonSchema>();
  private readonly defaults = new WeakSet<JsonSchema>();

  override member(name: string, codec: Codec): JsonSchema {
    this.path.push(name);
    const schema = this.strict(codec.describe(this));
    this.path.pop();
    return schema;
  }

  override define(
    codec: Codec,
    title: string,
    describe: () => JsonSchema,
    name?: string,
  ): JsonSchema {
    return super.define(codec, title, () => this.strict(describe()), name);
  }

  override embed(schema: JsonSchema): JsonSchema {
    const known = new Set(Object.keys(this.definitions));
    const embedded = this.strict(super.embed(schema), true);
    for (const [name, part] of Object.entries(this.definitions)) {
      if (!known.has(name)) this.definitions[name] = this.strict(part, true);
    }
    return embedded;
  }

  private strict(schema: JsonSchema, isForeign = false): JsonSchema {
    if (this.done.has(schema)) return schema;
    const { $ref, type, format, items, properties, enum: choices } = schema;
    // Nothing may stand beside a reference.
    if ($ref) return { $ref };
    const [sole, another] = (schema.allOf ?? []) as JsonSchema[];
    const options = type
      ? undefined
      : ((schema.anyOf ?? schema.oneOf ?? (sole && !another ? [sole] : undefined)) as
          JsonSchema[] | undefined);
    const result: JsonSchema = Object.fromEntries(
      KEYWORDS.flatMap((key) => (schema[key] === undefined ? [] : [[key, schema[key]]])),
    );
    if (FORMATS.includes(format as string)) result.format = format;
    if (/\(\?<?[=!]/.test(String(result.pattern))) delete result.pattern;
    if (options) {
      delete result.required;
      result.anyOf = options.map((option) => this.strict(option, isForeign));
    } else if (type === 'object') {
      if (!properties) {
        this.refuse(
          'a strict schema has no object with any keys: use a list, or give the record an enum as keys',
        );
      }
      Object.assign(result, this.closed(schema, isForeign));
    } else if (type === 'array') {
      if (!isPlainObject(items) || schema.prefixItems) {
        this.refuse('a strict schema has no tuple: use a document');
      }
      result.items = this.strict(items, isForeign);
    } else if (Array.isArray(choices)) {
      result.type ??= [
        ...new Set(choices.map((choice) => (choice === null ? 'null' : typeof choice))),
      ];
    } else if (!type || format === 'binary') {
      this.refuse(
        type ? 'a model cannot send a file' : 'a strict schema needs a type for each value',
      );
    }
    if (schema.default !== undefined) this.defaults.add(result);
    this.done.add(result);
    return result;
  }

  /** Each key is required, and one that was not takes `null`. */
  private closed({ properties, required = [] }: JsonSchema, isForeign: boolean): JsonSchema {
    const members = mapValues(properties as Data, (given, key) => {
      const schema = this.strict(given as JsonSchema, isForeign);
      // A union's tag must name its option.
      const isOnlyChoice =
        (schema.enum as unknown[] | undefined)?.length === 1 && this.defaults.has(schema);
      if ((required as string[]).includes(key) || isOnlyChoice || takesNull(schema)) return schema;
      if (isForeign) {
        this.refuse(
          `its schema would not take null for the optional ${quote(key)}: make that nullable`,
        );
      }
      const { title, description, ...rest } = schema;
      const options = (rest.anyOf as JsonSchema[] | undefined) ?? [rest];
      const nullable = { title, description, anyOf: [...options, { type: 'null' }] };
      this.done.add(nullable);
      return nullable;
    });
    return { properties: members, required: Object.keys(members), additionalProperties: false };
  }
}

const isNoValue = (codec: Codec, input: unknown, context: Context): boolean =>
  input === null && !codec.mayRead(null, context);

/** JSON in which `null` is no value, unless the field can hold it. */
const STRICT: Source = {
  name: 'strict',
  isJson: true,
  isEmpty: isNoValue,
  read(codec, input, context, depth) {
    // Only in use does another library's schema show whether it takes `null`.
    const isAbsent =
      input === null &&
      codec.kind === 'foreign' &&
      !passes(context, () => codec.read(input, context, depth));
    return codec.read(isAbsent ? undefined : input, context, depth);
  },
  shortcut: (codec) => (codec.kind === 'union' && !discriminatorOf(codec) ? undefined : {}),
};

/**
 * A document class as the schema of a model's strict structured output: each object is closed, each
 * key is required, and `null` is no value. What that dialect cannot say is still checked.
 * @example standardTextFormat(strictSchema(Invoice), 'invoice')
 */
export function strictSchema<T>(type: Class<T> & { readonly fields: object }): {
  readonly '~standard': StandardJsonProps<T>;
} {
  const codec = isModelClass(type) ? codecOf(type) : undefined;
  demand(codec?.members, 'strictSchema', 'a document class', type);
  const input: StandardJsonProps<T>['jsonSchema']['input'] = (dialect) => {
    demand(
      dialect?.target !== 'openapi-3.0',
      'strictSchema: target',
      'a draft of JSON Schema',
      dialect?.target,
    );
    return toJsonSchema(codec, { ...dialect, io: 'input' }, true, StrictWriter);
  };
  // A shape that the dialect cannot hold fails here, and not in the first request.
  input({ target: 'draft-2020-12' });
  const props = standardProps<T>(() => codec, { '~source': STRICT } as ParseOptions);
  return { '~standard': { ...props, jsonSchema: { ...props.jsonSchema, input } } };
}
