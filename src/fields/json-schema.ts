import { demand, demandOptions } from '../errors/declaration.js';
import { formatPath } from '../errors/issue.js';
import { oneOf } from '../errors/quote.js';
import type { Codec } from './codec.js';
import { codecOfClass, type CodecSource } from './model-protocol.js';

export type JsonSchema = Record<string, unknown>;

/** Options of `toJSONSchema`. */
export interface JsonSchemaOptions {
  /** The dialect. Default: `'draft-2020-12'`. */
  readonly target?: 'draft-2020-12' | 'draft-07' | 'openapi-3.0' | undefined;
}

const DIALECTS = {
  'draft-2020-12': 'https://json-schema.org/draft/2020-12/schema',
  'draft-07': 'http://json-schema.org/draft-07/schema#',
  'openapi-3.0': undefined,
};

/** The state of one description: the dialect, the place, and the parts that need a name. */
export class SchemaWriter {
  readonly definitions: Record<string, JsonSchema> = {};
  readonly definitionsKey: string;
  private readonly path: string[] = [];
  /** Codecs being described, or defined; with their reference once something has needed one. */
  private readonly references = new Map<Codec, string | undefined>();

  constructor(
    private readonly root: CodecSource,
    readonly target: keyof typeof DIALECTS,
    readonly side: 'input' | 'output',
  ) {
    this.definitionsKey = target === 'draft-2020-12' ? '$defs' : 'definitions';
  }

  member(name: string, codec: Codec): JsonSchema {
    this.path.push(name);
    const schema = codec.describe(this);
    this.path.pop();
    return schema;
  }

  /** Describes in place, unless the codec turns out to contain itself. */
  recursive(codec: Codec, title: string, describe: () => JsonSchema): JsonSchema {
    const isRoot = codec === codecOfClass(this.root);
    if (this.references.has(codec)) {
      const $ref = isRoot ? '#' : (this.references.get(codec) ?? this.define(title));
      this.references.set(codec, $ref);
      return { $ref };
    }
    this.references.set(codec, undefined);
    const schema = describe();
    const $ref = this.references.get(codec);
    if ($ref && !isRoot) return this.fill($ref, schema);
    this.references.delete(codec);
    return schema;
  }

  /** Reserves a definition under a name that no other has, and gives its reference. */
  define(title: string): string {
    const stem = title.replace(/\W/g, '') || 'Schema';
    let name = stem;
    for (let number = 2; name in this.definitions; number++) name = stem + number;
    this.definitions[name] = {};
    return `#/${this.definitionsKey}/${name}`;
  }

  fill($ref: string, schema: JsonSchema): JsonSchema {
    this.definitions[$ref.split('/')[2]!] = schema;
    return { $ref };
  }

  refuse(reason: string): never {
    const place = formatPath([this.root.name, ...this.path]);
    throw new TypeError(`${place} has no JSON Schema: ${reason}`);
  }
}

/** Adds keywords to a schema. Older dialects ignore whatever stands beside a `$ref`. */
export const annotate = (schema: JsonSchema, keywords: JsonSchema): JsonSchema => ({
  ...(schema.$ref ? { allOf: [schema] } : schema),
  ...keywords,
});

export function toJsonSchema(
  type: CodecSource,
  side: SchemaWriter['side'],
  options: { readonly target?: string | undefined } = {},
): JsonSchema {
  demandOptions(options, 'toJSONSchema', ['target', 'libraryOptions']);
  const target = (options.target ?? 'draft-2020-12') as SchemaWriter['target'];
  const targets = Object.keys(DIALECTS);
  demand(targets.includes(target), 'toJSONSchema: target', oneOf(targets), target);
  const writer = new SchemaWriter(type, target, side);
  const schema: JsonSchema = { $schema: DIALECTS[target], ...codecOfClass(type).describe(writer) };
  if (Object.keys(writer.definitions).length > 0) {
    schema[writer.definitionsKey] = writer.definitions;
  }
  // Drops the keywords that are undefined.
  return JSON.parse(JSON.stringify(schema)) as JsonSchema;
}
