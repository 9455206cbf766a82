import { nameOf } from '../errors/class-name.js';
import { isBlank } from '../text/blank.js';
import type { Data } from './objects.js';
import type { Codec, Context, JsonSchema, Kind, SchemaWriter, Subject } from './protocol.js';

/** The answers that most codecs share. Each still implements all seven operations. */
export abstract class BaseCodec implements Codec {
  abstract readonly kind: Kind;

  // Vue leaves tagged objects alone, so a reactive collection does not make its codec reactive.
  get [Symbol.toStringTag](): string {
    return 'Codec';
  }

  get core(): Codec {
    return this;
  }

  abstract read(input: unknown, context: Context, depth: number): unknown;
  abstract validate(value: unknown, context: Context, depth: number): unknown;
  abstract write(value: unknown, context: Context, depth: number): unknown;
  abstract patch(current: unknown, change: Data, context: Context, depth: number): unknown;
  abstract copy(value: unknown, depth: number): unknown;
  abstract equals(left: unknown, right: unknown, depth: number): boolean;
  abstract describe(writer: SchemaWriter): JsonSchema;

  parts(): readonly Codec[] {
    return [];
  }

  mayRead(_input: unknown, _context: Context): boolean {
    return true;
  }

  isEmpty(input: unknown): boolean {
    return isBlank(input);
  }
}

/** The codec of a class. */
export abstract class ClassCodec extends BaseCodec implements Subject {
  abstract readonly owner: { readonly name: string };
  isSynchronous = false;

  get codec(): Codec {
    return this;
  }

  get name(): string {
    return nameOf(this.owner);
  }
}

/** A codec whose values have no members, so that a patch replaces them whole. */
export abstract class WholeCodec extends BaseCodec {
  patch(_: unknown, change: Data, context: Context, depth: number): unknown {
    return this.read(change, context, depth);
  }
}

/** A codec of primitives that are their own input and their own wire form. */
export abstract class PrimitiveCodec extends WholeCodec {
  read(input: unknown, context: Context, depth: number): unknown {
    return this.validate(input, context, depth);
  }

  write(value: unknown, _context: Context, _depth: number): unknown {
    return value;
  }

  copy(value: unknown): unknown {
    return value;
  }

  equals(left: unknown, right: unknown): boolean {
    return left === right;
  }
}
