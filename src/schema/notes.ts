import type { Data } from '../engine/objects.js';
import type { Codec, JsonSchema, SchemaWriter } from '../engine/protocol.js';
import { holdsSecret } from '../engine/traits.js';
import { demand, demandOptions } from '../errors/declaration.js';
import { annotate, tidy } from './json-schema.js';

/** Notes for a JSON Schema and for OpenAPI. They change nothing else. */
export interface Meta {
  readonly title?: string | undefined;
  readonly description?: string | undefined;
  /** Values as they are in JSON. OpenAPI 3.0 gets the first, as its `example`. */
  readonly examples?: readonly unknown[] | undefined;
  readonly deprecated?: boolean | undefined;
  readonly readOnly?: boolean | undefined;
  readonly [extension: `x-${string}`]: unknown;
}

const TYPES = {
  title: 'string',
  description: 'string',
  examples: 'list',
  deprecated: 'boolean',
  readOnly: 'boolean',
};

/** A copy of the notes as JSON. Wrong ones are a `TypeError`. */
export function demandMeta(meta: Meta, place: string): Meta {
  const extensions = Object.keys(Object(meta) as object).filter((name) => name.startsWith('x-'));
  demandOptions(meta, place, [
    ...Object.keys(TYPES),
    ...(extensions.length > 0 ? extensions : ['x-…']),
  ]);
  for (const [name, type] of Object.entries(TYPES)) {
    const value = (meta as Data)[name];
    const actual = Array.isArray(value) ? 'list' : typeof value;
    demand(value === undefined || actual === type, `${place}: ${name}`, `a ${type}`, value);
  }
  return tidy(meta as JsonSchema);
}

/** The schema of a codec with these notes. */
export function withMeta(
  schema: JsonSchema,
  meta: Meta,
  codec: Codec,
  writer: SchemaWriter,
): JsonSchema {
  const { examples, ...notes } = meta;
  const mayTellSecret =
    writer.side === 'output' && (writer.isInSecret === true || holdsSecret(codec));
  if (!examples || mayTellSecret) return annotate(schema, notes);
  return annotate(schema, {
    ...notes,
    ...(writer.target === 'openapi-3.0' ? { example: examples[0] } : { examples }),
  });
}
