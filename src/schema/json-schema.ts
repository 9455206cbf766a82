import type { JsonSchema, SchemaWriter } from '../engine/codec.js';
import { codecOf } from '../engine/model-codec.js';
import { demand, demandOptions } from '../errors/declaration.js';
import { formatPath } from '../errors/issue.js';
import { oneOf } from '../errors/quote.js';

/** Options of `toJSONSchema`. */
export interface JsonSchemaOptions {
  /** The dialect. Default: `'draft-2020-12'`. */
  readonly target?: 'draft-2020-12' | 'draft-07' | 'openapi-3.0' | undefined;
}

const DIALECTS: Readonly<Record<string, string | undefined>> = {
  'draft-2020-12': 'https://json-schema.org/draft/2020-12/schema',
  'draft-07': 'http://json-schema.org/draft-07/schema#',
  'openapi-3.0': undefined,
};

export function toJsonSchema(
  type: { readonly name: string },
  side: SchemaWriter['side'],
  options: { readonly target?: string | undefined } = {},
): JsonSchema {
  demandOptions(options, 'toJSONSchema', ['target', 'libraryOptions']);
  const target = options.target ?? 'draft-2020-12';
  const targets = Object.keys(DIALECTS);
  demand(targets.includes(target), 'toJSONSchema: target', oneOf(targets), target);

  const definitionsKey = target === 'draft-2020-12' ? '$defs' : 'definitions';
  let definitions: Record<string, JsonSchema> | undefined;
  const path = [type.name];
  // What is being described, or is defined; with its reference, once something has needed one.
  const references = new Map<object, string | undefined>();

  const writer: SchemaWriter = {
    target,
    side,
    member(name, codec) {
      path.push(name);
      const schema = codec.describe(writer);
      path.pop();
      return schema;
    },
    recursive(subject, title, describe) {
      if (references.has(subject)) {
        const $ref = subject === type ? '#' : (references.get(subject) ?? writer.define(title));
        references.set(subject, $ref);
        return { $ref };
      }
      references.set(subject, undefined);
      const schema = describe();
      const $ref = references.get(subject);
      if ($ref && subject !== type) return writer.fill($ref, schema);
      references.delete(subject);
      return schema;
    },
    define(title) {
      const stem = title.replace(/\W/g, '') || 'Schema';
      let name = stem;
      for (let number = 2; name in (definitions ??= {}); number++) name = stem + number;
      definitions[name] = {};
      return `#/${definitionsKey}/${name}`;
    },
    fill($ref, schema) {
      definitions![$ref.split('/')[2]!] = schema;
      return { $ref };
    },
    refuse(reason) {
      throw new TypeError(`${formatPath(path)} has no JSON Schema: ${reason}`);
    },
  };
  const schema = codecOf(type).describe(writer);
  // The round trip drops the keywords that are undefined.
  return JSON.parse(
    JSON.stringify({ $schema: DIALECTS[target], ...schema, [definitionsKey]: definitions }),
  ) as JsonSchema;
}
