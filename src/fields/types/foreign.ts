import { ErrorCode } from '../../errors/error-code.js';
import { Codec } from '../codec.js';
import { FAILED, type Context } from '../context.js';
import type { JsonSchema, SchemaWriter } from '../json-schema.js';
import { isObject, isThenable } from '../objects.js';
import type { StandardJsonProps, StandardSchema } from '../standard-schema.js';
import { ANY } from './unknown.js';

interface ForeignResult {
  readonly value?: unknown;
  readonly issues?: readonly {
    readonly message: string;
    readonly path?: Iterable<PropertyKey | { readonly key: PropertyKey }>;
  }[];
}

/** A Standard Schema of another library. */
export class ForeignCodec extends Codec {
  constructor(private readonly schema: StandardSchema) {
    super();
  }

  read(input: unknown, context: Context, depth: number): unknown {
    // The schema gets a copy, so it can neither alias the input nor follow a cycle.
    const copy = ANY.read(input, context, depth);
    // A held value is the schema's output, which need not be valid as its input.
    if (copy === FAILED || (context.held && input !== undefined)) return copy;

    const standard = this.schema['~standard'];
    const result = standard.validate(copy);
    if (isThenable(result)) {
      result.then(undefined, () => undefined);
      throw new TypeError(
        `A ${standard.vendor} schema answered asynchronously, but a field must be synchronous: run that check after parsing`,
      );
    }
    const { issues, value } = result as ForeignResult;
    if (!issues) return value;
    if (input === undefined || issues.length === 0) return context.mismatch('a valid value', input);
    for (const { message, path = [] } of issues) {
      const keys = Array.from(path, (step) => {
        const key = isObject(step) ? step.key : step;
        return typeof key === 'number' ? key : String(key);
      });
      context.fail(ErrorCode.disallowedValue, message, keys);
    }
    return FAILED;
  }

  override isEmpty(): boolean {
    return false;
  }

  override transforms(): boolean {
    return true;
  }

  describe(writer: SchemaWriter): JsonSchema {
    const { vendor, jsonSchema } = this.schema['~standard'] as Partial<StandardJsonProps<unknown>>;
    if (!jsonSchema) return writer.refuse(`its ${vendor} schema is not a Standard JSON Schema`);
    let text: string;
    try {
      text = JSON.stringify({
        ...jsonSchema[writer.side]({ target: writer.target }),
        $schema: undefined,
      });
    } catch (error) {
      return writer.refuse(String(error));
    }
    if (!text.includes('"$ref":"#')) return JSON.parse(text) as JsonSchema;
    // Its references count from its own root, which now lies inside ours.
    const $ref = writer.define('Schema');
    const moved = text.replaceAll('"$ref":"#', () => `"$ref":"${$ref}`);
    return writer.fill($ref, JSON.parse(moved) as JsonSchema);
  }
}
