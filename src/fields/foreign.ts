import { FAILED } from '../engine/fault-log.js';
import { WITHHELD } from '../engine/fault.js';
import { isObject } from '../engine/objects.js';
import type { Context, JsonSchema, SchemaWriter } from '../engine/protocol.js';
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
  constructor(protected readonly conversion: StandardSchema) {
    super();
  }

  override read(input: unknown, context: Context, depth: number): unknown {
    // The schema gets a copy, so it can neither alias the input nor follow a cycle.
    const copy = ANY.read(input, context, depth);
    const standard = this.conversion['~standard'];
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

  protected hasSameCode(): boolean {
    return false;
  }

  override describe(writer: SchemaWriter): JsonSchema {
    const { vendor, jsonSchema } = this.conversion['~standard'] as Partial<
      StandardJsonProps<unknown>
    >;
    if (!jsonSchema) return writer.refuse(`its ${vendor} schema is not a Standard JSON Schema`);
    try {
      return writer.embed(jsonSchema[writer.side]({ target: writer.target }));
    } catch (error) {
      return writer.refuse(String(error));
    }
  }
}
