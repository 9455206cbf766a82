import { createContext, WIRE } from '../engine/context.js';
import { sameData } from '../engine/data.js';
import { FAILED } from '../engine/fault-log.js';
import { WITHHELD } from '../engine/fault.js';
import { isObject } from '../engine/objects.js';
import type { Codec, Context, JsonSchema, SchemaWriter } from '../engine/protocol.js';
import { synchronous } from '../engine/synchronous.js';
import { ErrorCode } from '../errors/error-code.js';
import type { StandardJsonProps, StandardSchema } from '../schema/standard-schema.js';
import { OneWayCodec } from './one-way.js';
import { ANY } from './unknown.js';

interface ForeignResult {
  readonly value?: unknown;
  readonly issues?: readonly {
    readonly message: string;
    readonly path?: Iterable<PropertyKey | { readonly key: PropertyKey }>;
  }[];
}

/** A Standard Schema of another library. */
export class ForeignCodec extends OneWayCodec {
  constructor(private readonly schema: StandardSchema) {
    super();
  }

  override read(input: unknown, context: Context, depth: number): unknown {
    // The schema gets a copy, so it can neither alias the input nor follow a cycle.
    const copy = ANY.read(input, context, depth);
    const standard = this.schema['~standard'];
    if (!this.mayShow(copy, `a ${standard.vendor} schema`, context)) return FAILED;
    const result = synchronous(standard.validate(copy), `A ${standard.vendor} schema`);
    const { issues, value } = result as ForeignResult;
    if (!issues) return this.remember(value, input, depth);
    if (input === undefined || issues.length === 0) return context.mismatch('a valid value', input);
    for (const { message, path = [] } of issues) {
      context.add({
        path: Array.from(path, (step) => {
          const key = isObject(step) ? step.key : step;
          return typeof key === 'number' ? key : String(key);
        }),
        code: ErrorCode.disallowedValue,
        rule: 'custom',
        text: (quotes) => (quotes ? message : WITHHELD),
        params: undefined,
        disclosure: 'undecided',
      });
    }
    return FAILED;
  }

  // A schema has no code to compare. Two count as one if the value is no input that the other leaves
  // as it is, and both would make the same of it.
  isSameConversion(other: Codec, value: unknown): boolean {
    const { schema } = other as ForeignCodec;
    if (schema === this.schema) return true;
    if (schema?.['~standard'].vendor !== this.schema['~standard'].vendor) return false;
    const again = other.read(value, createContext(WIRE), 1);
    return (
      !sameData(again, value, 1) && sameData(this.read(value, createContext(WIRE), 1), again, 1)
    );
  }

  override describe(writer: SchemaWriter): JsonSchema {
    const { vendor, jsonSchema } = this.schema['~standard'] as Partial<StandardJsonProps<unknown>>;
    if (!jsonSchema) return writer.refuse(`its ${vendor} schema is not a Standard JSON Schema`);
    try {
      return writer.embed(jsonSchema[writer.side]({ target: writer.target }));
    } catch (error) {
      return writer.refuse(String(error));
    }
  }
}
