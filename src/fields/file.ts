import { PrimitiveCodec } from '../engine/base-codec.js';
import { isObject } from '../engine/objects.js';
import type { Plan } from '../engine/plan.js';
import type { Context, JsonSchema, SchemaWriter } from '../engine/protocol.js';
import { demand, demandOptions } from '../errors/declaration.js';
import { oneOf } from '../errors/quote.js';
import { demandBounds, refuseBound } from './bounds.js';
import { orNull } from './nullable.js';

/** Options of `field.file`. */
export interface FileOptions {
  /** The most bytes that it may have. */
  readonly max?: number | undefined;
  /** The media types that it may have, such as `'image/*'`. The sender states the type, so it proves nothing. */
  readonly types?: readonly string[] | undefined;
}

/** A `File` or a `Blob`, from any realm. */
const isBlob = (value: unknown): value is Blob =>
  isObject(value) && /^\[object (?:File|Blob)\]$/.test(Object.prototype.toString.call(value));

const MEDIA_TYPE = /^[\w.+-]+\/(?:\*|[\w.+-]+)$/;

/** An upload. It cannot change, so copies share it, and it has no JSON. */
export class FileCodec extends PrimitiveCodec {
  readonly kind = 'other';
  readonly isFile = true;
  private readonly max: number | undefined;
  private readonly types: readonly string[] | undefined;

  constructor(options: FileOptions = {}) {
    super();
    demandOptions(options, 'field.file', ['max', 'types']);
    demandBounds(options, 'field.file', true);
    const { max, types } = options;
    const areTypes =
      types === undefined ||
      (Array.isArray(types) &&
        types.length > 0 &&
        types.every((type: string) => MEDIA_TYPE.test(type)));
    demand(areTypes, 'field.file: types', 'media types, such as ["image/*"]', types);
    this.max = max;
    this.types = types?.map((type: string) => type.toLowerCase());
  }

  private allows({ type }: Blob): boolean {
    const essence = type.split(';', 1)[0]!.trim().toLowerCase();
    const isMatch = (allowed: string): boolean =>
      allowed.endsWith('*') ? essence.startsWith(allowed.slice(0, -1)) : essence === allowed;
    return this.types?.some(isMatch) ?? true;
  }

  validate(value: unknown, context: Context): unknown {
    if (!isBlob(value)) return context.mismatch('a file', value, 'file');
    const { max, types } = this;
    if (value.size > max!) return refuseBound('max', { max }, value.size, context, 'file');
    return this.allows(value)
      ? value
      : context.refuse('format', `a file whose type is ${oneOf(types!)}`, value.type, { types });
  }

  override write(): undefined {
    return undefined;
  }

  override mayRead(input: unknown): boolean {
    return isBlob(input);
  }

  describe(writer: SchemaWriter): JsonSchema {
    // Only a tuple writes anything in its place.
    if (writer.side === 'output') return orNull(undefined, writer);
    const [type, another] = this.types ?? [];
    const isStated = writer.target !== 'openapi-3.0' && !another;
    return { type: 'string', format: 'binary', contentMediaType: isStated ? type : undefined };
  }

  plan(): Plan {
    const isValid = (value: unknown): boolean =>
      isBlob(value) && !(value.size > this.max!) && this.allows(value);
    return {
      form: 'leaf',
      needsCodec: true,
      test: (value, constant) => `${constant(isValid)}(${value})`,
    };
  }
}
