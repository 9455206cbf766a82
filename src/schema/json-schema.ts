import { isObject, type Data } from '../engine/objects.js';
import type { Codec, JsonSchema, SchemaWriter, Subject } from '../engine/protocol.js';
import { demand, demandOptions } from '../errors/declaration.js';
import { formatPath } from '../errors/issue.js';
import { oneOf } from '../errors/quote.js';

/** Options of `toJSONSchema`. */
export interface JsonSchemaOptions {
  /** The dialect. Default: `'draft-2020-12'`. */
  readonly target?: 'draft-2020-12' | 'draft-07' | 'openapi-3.0' | undefined;
  /** Whether to describe what is read or what is written. Default: `'input'`. */
  readonly io?: 'input' | 'output' | undefined;
}

const DIALECTS = {
  'draft-2020-12': 'https://json-schema.org/draft/2020-12/schema',
  'draft-07': 'http://json-schema.org/draft-07/schema#',
  'openapi-3.0': undefined,
};

/** Adds keywords to a schema. Older dialects ignore whatever stands beside a `$ref`. */
export const annotate = (schema: JsonSchema, keywords: JsonSchema): JsonSchema => ({
  ...(schema.$ref ? { allOf: [schema] } : schema),
  ...keywords,
});

/** A copy without the keywords that are `undefined`. */
export const tidy = (schema: JsonSchema): JsonSchema =>
  JSON.parse(JSON.stringify(schema)) as JsonSchema;

/** A copy with each reference into the same document replaced. */
const mapReferences = (schema: unknown, replace: ($ref: string) => unknown): JsonSchema =>
  JSON.parse(JSON.stringify(schema), (key, value: unknown) =>
    key === '$ref' && typeof value === 'string' && value.startsWith('#') ? replace(value) : value,
  ) as JsonSchema;

export class Writer implements SchemaWriter {
  /** The place that a refusal names. */
  readonly path: string[] = [];
  /** The reference of each definition of another library, by its content. */
  embedded = new Map<string, string>();
  /** Codecs being described, or defined; with their reference once something has needed one. */
  private readonly references = new Map<Codec, string | undefined>();

  constructor(
    readonly target: SchemaWriter['target'],
    readonly side: SchemaWriter['side'],
    /** What each reference starts with. */
    private readonly prefix: string,
    /** The codec that is written in place and referred to as `#`, if any. */
    private readonly root?: Codec,
    /** In OpenAPI, inputs and outputs end up in one list of names. */
    readonly isOpenApi = false,
    readonly definitions: Record<string, JsonSchema> = {},
  ) {}

  member(name: string, codec: Codec): JsonSchema {
    this.path.push(name);
    const schema = codec.describe(this);
    this.path.pop();
    return schema;
  }

  define(codec: Codec, title: string, describe: () => JsonSchema, name?: string): JsonSchema {
    const { references } = this;
    const isRoot = codec === this.root;
    const reserve = (): string => {
      const isRenamed = this.isOpenApi && this.side === 'input' && differs(codec);
      return this.reserve((name ?? title) + (isRenamed ? 'Input' : ''));
    };
    if (references.has(codec)) {
      const $ref = isRoot ? '#' : (references.get(codec) ?? reserve());
      references.set(codec, $ref);
      return { $ref };
    }
    references.set(codec, name && !isRoot ? reserve() : undefined);
    const schema = describe();
    const $ref = references.get(codec);
    if ($ref && !isRoot) return this.fill($ref, schema);
    references.delete(codec);
    return schema;
  }

  embed(schema: JsonSchema): JsonSchema {
    const { $defs, definitions, ...rest } = tidy({ ...schema, $schema: undefined });
    const holder = $defs ? '#/$defs/' : '#/definitions/';
    const named = Object.entries((($defs ?? definitions) as Data | undefined) ?? {});
    const parts = new Map<string, unknown>([
      ['#', rest],
      ...named.map(([name, part]) => [holder + name, part] as const),
    ]);
    const ownerOf = ($ref: string): string => (parts.has($ref) ? $ref : '#');

    /** The reference to a part. One that has been met before, with all that it refers to, is defined once. */
    const place = (owner: string): string => {
      const reached = new Set([owner]);
      for (const each of reached) {
        mapReferences(parts.get(each), ($ref) => reached.add(ownerOf($ref)));
      }
      const content = JSON.stringify([...reached].map((each) => [each, parts.get(each)]));
      if (!this.embedded.has(content)) {
        const $ref = this.reserveEmbedded(owner === '#' ? 'Schema' : owner.slice(holder.length));
        this.embedded.set(content, $ref);
        this.fill($ref, relocate(parts.get(owner)));
      }
      return this.embedded.get(content)!;
    };
    const relocate = (part: unknown): JsonSchema =>
      mapReferences(part, ($ref) => (parts.has($ref) ? place($ref) : place('#') + $ref.slice(1)));

    let needsRoot = false;
    mapReferences([...parts.values()], ($ref) => (needsRoot ||= ownerOf($ref) === '#'));
    return needsRoot ? { $ref: place('#') } : relocate(rest);
  }

  protected reserveEmbedded(title: string): string {
    return this.reserve(title);
  }

  refuse(reason: string): never {
    throw new TypeError(`${formatPath(this.path)} has no JSON Schema: ${reason}`);
  }

  /** Reserves a definition under a name that no other has, and gives its reference. */
  protected reserve(title: string): string {
    const stem = title.replace(/[^\w.-]/g, '') || 'Schema';
    let name = stem;
    for (let number = 2; name in this.definitions; number++) name = stem + number;
    this.definitions[name] = {};
    return this.prefix + name;
  }

  private fill($ref: string, schema: JsonSchema): JsonSchema {
    this.definitions[$ref.slice(this.prefix.length)] = schema;
    return { $ref };
  }
}

/** Whether what a codec reads and what it writes have different schemas. */
function differs(codec: Codec): boolean {
  const [input, output] = (['input', 'output'] as const).map((io) => {
    try {
      return JSON.stringify(toJsonSchema({ codec, name: '' }, { io }));
    } catch {
      return io;
    }
  });
  return input !== output;
}

/** OpenAPI 3.0 has no `definitions`, so each goes where it is first used, and the rest point there. */
function inlineDefinitions(schema: JsonSchema, definitions: Data, prefix: string): JsonSchema {
  const places = new Map<string, string>();
  const walk = (part: unknown, place: string): unknown => {
    if (!isObject(part)) return part;
    const { $ref } = part as Data;
    if (typeof $ref === 'string' && $ref.startsWith(prefix)) {
      if (places.has($ref)) return { $ref: places.get($ref) };
      places.set($ref, place);
      return walk(definitions[$ref.slice(prefix.length)], place);
    }
    const entries = Object.entries(part).map(([key, value]) => {
      const step = encodeURIComponent(key.replaceAll('~', '~0').replaceAll('/', '~1'));
      return [key, walk(value, `${place}/${step}`)] as const;
    });
    return Array.isArray(part) ? entries.map(([, value]) => value) : Object.fromEntries(entries);
  };
  return walk(schema, '#') as JsonSchema;
}

/**
 * `isEmbedded` is for frameworks, which ask through Standard JSON Schema and move `definitions` to
 * the components of an OpenAPI document. There, `#` would be the document.
 */
export function toJsonSchema(
  { codec, name }: Subject,
  options: { readonly target?: string | undefined; readonly io?: string | undefined } = {},
  isEmbedded = false,
  WriterType = Writer,
): JsonSchema {
  demandOptions(options, 'toJSONSchema', ['target', 'io', 'libraryOptions']);
  const { target = 'draft-2020-12', io = 'input' } = options as JsonSchemaOptions;
  const targets = Object.keys(DIALECTS);
  demand(targets.includes(target), 'toJSONSchema: target', oneOf(targets), target);
  demand(io === 'input' || io === 'output', 'toJSONSchema: io', '"input" or "output"', io);
  const isOpenApi = target === 'openapi-3.0';
  const key = target === 'draft-2020-12' ? '$defs' : 'definitions';
  const prefix = `#/${key}/`;
  const hoists = isOpenApi && isEmbedded;
  const writer = new WriterType(target, io, prefix, hoists ? undefined : codec, hoists);
  const schema = { $schema: DIALECTS[target], ...writer.member(name || 'field', codec) };
  const { definitions } = writer;
  if (Object.keys(definitions).length === 0) return tidy(schema);
  return tidy(
    isOpenApi && !hoists
      ? inlineDefinitions(schema, definitions, prefix)
      : { ...schema, [key]: definitions },
  );
}
