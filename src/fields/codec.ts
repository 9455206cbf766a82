import { FAILED, isBlank, type Context } from './context.js';
import { toWire, type Form } from './deep.js';
import type { Generator, Shortcut } from './generator.js';
import type { JsonSchema, SchemaWriter } from './json-schema.js';
import { applyMergePatch } from './merge-patch.js';
import { isPlainObject, type Data } from './objects.js';

/** The field of a document class that tells it apart in a union. */
export interface Tag {
  readonly name: string;
  readonly key: string;
  readonly values: readonly unknown[];
}

/**
 * What every spec is at run time: one type's way in, its way out and its description.
 *
 * `read` and `write` are the interpreter, and the only place where rules live. The `emit` methods
 * may offer generated code a shortcut for the usual case; all else, and so every error message,
 * comes back to `read`. `depth` counts the containers around the value.
 */
export abstract class Codec {
  // Vue leaves tagged objects alone, so a reactive collection does not make its codec reactive.
  get [Symbol.toStringTag](): string {
    return 'Codec';
  }

  /** Gives the value to hold, or `FAILED` after putting the issues in the context. */
  abstract read(input: unknown, context: Context, depth: number): unknown;

  /** The JSON Schema of what `read` accepts from the wire. */
  abstract describe(writer: SchemaWriter): JsonSchema;

  /** The wire form of a held value. */
  write(value: unknown, depth: number, form: Form): unknown {
    return toWire(value, depth, form);
  }

  /** Reads an object of a merge patch on top of `current`, which stays as it is. */
  merge(current: unknown, patch: Data, context: Context, depth: number): unknown {
    const merged = applyMergePatch(this.write(current, depth, 'fields'), patch, depth);
    return this.read(merged, context, depth);
  }

  /** Whether conversion takes this input for "no value". */
  isEmpty(input: unknown): boolean {
    return isBlank(input);
  }

  /** Whether reading a value a second time could change it again. */
  transforms(): boolean {
    return false;
  }

  /** Every value that an enum allows. */
  choices(): readonly unknown[] | undefined {
    return undefined;
  }

  /** A document's enum field of this name or wire key. */
  tag?(nameOrKey: string): Tag | undefined;

  /** Code that reads the variable `input`, a member of the container at `depth`. */
  emitRead(generator: Generator, input: string): Shortcut {
    return {
      when: `${input} != null && !context.coerce`,
      then: `${generator.constant(this)}.read(${input}, context, depth + 1)`,
    };
  }

  /** An expression that writes the variable `value`, a member of the container at `depth`. */
  emitWrite(generator: Generator, value: string): string {
    return `${generator.constant(this)}.write(${value}, depth + 1, "json")`;
  }
}

/** A codec whose values are their own wire form. */
export abstract class PrimitiveCodec extends Codec {
  override write(value: unknown): unknown {
    return value;
  }

  override emitWrite(_: Generator, value: string): string {
    return value;
  }
}

/** One member's share of a merge patch. Gives `undefined` where `null` removes the member. */
export function patchMember(
  codec: Codec,
  current: unknown,
  change: unknown,
  context: Context,
  depth: number,
): unknown {
  if (isPlainObject(change)) return codec.merge(current, change, context, depth);
  if (change !== null) return codec.read(change, context, depth);
  const value = codec.read(null, context.fork(), depth);
  return value === FAILED ? undefined : value;
}

/** Checks a value that a patch or a read leaves as it is. */
export const checkHeld = (codec: Codec, value: unknown, context: Context, depth: number): unknown =>
  context.within(context.held ? context.mode : 'check', () => codec.read(value, context, depth));
