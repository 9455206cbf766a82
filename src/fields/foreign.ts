import { copyData, sameData } from '../engine/data.js';
import { FAILED } from '../engine/fault-log.js';
import { WITHHELD } from '../engine/fault.js';
import { isObject, isPlainObject, type Data } from '../engine/objects.js';
import type { Context, JsonSchema, SchemaWriter } from '../engine/protocol.js';
import { secretsIn } from '../engine/secrets.js';
import { synchronous } from '../engine/synchronous.js';
import { expose } from '../engine/user-rule.js';
import { ErrorCode } from '../errors/error-code.js';
import { isCarried, wireOf } from '../patch/carry.js';
import type { StandardJsonProps, StandardSchema } from '../schema/standard-schema.js';
import { ANY, AnyCodec } from './unknown.js';

interface ForeignResult {
  readonly value?: unknown;
  readonly issues?: readonly {
    readonly message: string;
    readonly path?: Iterable<PropertyKey | { readonly key: PropertyKey }>;
  }[];
}

/** A Standard Schema of another library. What it holds is its output, which has no declared type. */
export class ForeignCodec extends AnyCodec {
  override readonly kind = 'foreign';
  readonly transforms = true;
  /** The object that each transformed value was made from, which is what a patch must go into. */
  private readonly inputs = new WeakMap<object, Data>();

  constructor(private readonly schema: StandardSchema) {
    super();
  }

  override read(input: unknown, context: Context, depth: number): unknown {
    // The schema gets a copy, so it can neither alias the input nor follow a cycle.
    const copy = ANY.read(input, context, depth);
    if (copy === FAILED) return copy;
    // It would see the secrets of an instance as ordinary properties, and may copy them.
    if (isObject(copy) && !context.isInSecret && secretsIn(copy).length > 0) {
      const { vendor } = this.schema['~standard'];
      return context.fail('type', `holds a secret, which a ${vendor} schema could make public`);
    }
    if (isObject(copy)) expose(context, copy);
    const standard = this.schema['~standard'];
    const result = synchronous(standard.validate(copy), `A ${standard.vendor} schema`);
    const { issues, value } = result as ForeignResult;
    if (!issues) {
      if (isPlainObject(input) && isObject(value) && !sameData(input, value, depth)) {
        this.inputs.set(value, copyData(input, depth) as Data);
      }
      return value;
    }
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

  // The schema's output need not be valid as its input, so the schema does not run again.
  override validate(value: unknown, context: Context, depth: number): unknown {
    if (value !== undefined) return super.validate(value, context, depth);
    return this.read(value, context, depth) === FAILED ? FAILED : value;
  }

  /** Merges into an input that is known to give the held value, so nothing is transformed twice. */
  override patch(current: unknown, change: Data, context: Context, depth: number): unknown {
    let base: unknown;
    if (isCarried(current)) {
      base = wireOf(current, context, depth);
    } else if (isObject(current) && (isPlainObject(current) || this.inputs.has(current))) {
      base = [this.inputs.get(current), current].find((input) =>
        context.passes(() =>
          sameData(this.read(input, context, depth), current, depth) ? input : FAILED,
        ),
      );
      if (!base && Object.keys(current).some((key) => !Object.hasOwn(change, key))) {
        return context.fail(
          'custom',
          'was changed since its schema made it, so a patch needs all of its keys',
        );
      }
    }
    const merged = ANY.patch(base, change, context, depth);
    return merged === FAILED ? FAILED : this.read(merged, context, depth);
  }

  override copy(value: unknown, depth: number): unknown {
    const copy = copyData(value, depth);
    const input = this.inputs.get(value as object);
    if (input) this.inputs.set(copy as object, input);
    return copy;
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
