import { sameData } from '../engine/data.js';
import { codecOf, isModelClass, type Class } from '../engine/model-codec.js';
import type { Codec, JsonSchema } from '../engine/protocol.js';
import { nameOf } from '../errors/class-name.js';
import { demand, demandOptions } from '../errors/declaration.js';
import { tidy, Writer } from './json-schema.js';

/** Options of `openApiComponents`. */
export interface OpenApiOptions {
  /** Default: `'3.1'`. */
  readonly version?: '3.0' | '3.1' | undefined;
}

/** Writes the classes that are asked for as components, whether they were given a name or not. */
class ComponentWriter extends Writer {
  readonly names = new Map<Codec, string>();

  override define(
    codec: Codec,
    title: string,
    describe: () => JsonSchema,
    name?: string,
  ): JsonSchema {
    return super.define(codec, title, describe, name ?? this.names.get(codec));
  }

  /** Another library's schema of this name may be there already, as it is written. */
  protected override reserveEmbedded(title: string): string {
    const isWritten =
      this.side === 'input' &&
      [...this.embedded.values()].some(($ref) => $ref.endsWith(`/${title}`));
    return this.reserve(isWritten ? `${title}Input` : title);
  }

  // Numbering a second class of one name would give a client generator a name that nobody chose.
  protected override reserve(title: string): string {
    const isTaken =
      Object.hasOwn(this.definitions, title) && !/^(?:Schema|__schema\d+)/.test(title);
    demand(!isTaken, 'openApiComponents', 'each name for one class only', title);
    return super.reserve(
      title === 'Schema' || title.startsWith('__schema')
        ? `Schema${this.side === 'input' ? 'Input' : ''}`
        : title,
    );
  }
}

/**
 * The `components` of an OpenAPI document, for these classes and the named ones inside them. Where
 * a class is read and written differently, what is read is `<name>Input`.
 * @example openApiComponents([User, SignUp], { version: '3.0' }).schemas.User
 */
export function openApiComponents(
  classes: readonly Class<unknown>[],
  options: OpenApiOptions = {},
): { schemas: Record<string, JsonSchema> } {
  const place = 'openApiComponents';
  demand(
    Array.isArray(classes) && classes.every(isModelClass),
    place,
    'a list of classes',
    classes,
  );
  demandOptions(options, place, ['version']);
  const { version = '3.1' } = options;
  demand(version === '3.0' || version === '3.1', `${place}: version`, '"3.0" or "3.1"', version);
  const target = version === '3.0' ? 'openapi-3.0' : 'draft-2020-12';
  const schemas: Record<string, JsonSchema> = {};
  const embedded = new Map<string, string>();
  for (const side of ['output', 'input'] as const) {
    const writer = new ComponentWriter(target, side, '#/components/schemas/', undefined, true);
    writer.embedded = embedded;
    for (const type of classes) writer.names.set(codecOf(type), nameOf(type));
    for (const [codec, name] of writer.names) {
      writer.path[0] = name;
      // Documents and collections define themselves. A value object has no place that would.
      if (codec.kind !== 'value') codec.describe(writer);
      else writer.define(codec, name, () => codec.describe(writer));
    }
    for (const [name, schema] of Object.entries(tidy(writer.definitions))) {
      const isFree = !Object.hasOwn(schemas, name) || sameData(schemas[name], schema, 0);
      demand(isFree, place, 'each name for one class only', name);
      schemas[name] = schema as JsonSchema;
    }
  }
  return { schemas };
}
