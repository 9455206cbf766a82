import type { Codec } from '../engine/protocol.js';
import { EnumCodec } from '../fields/enum.js';
import { demandMembers, missingHook, withMembers } from './declared.js';
import { RULES, StringType } from './string-type.js';

/** What `StringEnumType.of(values)` returns. */
export type StringEnumClass<T extends string> = { all(): readonly T[] } & typeof StringEnumType<T>;

/**
 * One string of a fixed list.
 * @example class Season extends StringEnumType.of(['spring', 'summer']) {}
 */
export class StringEnumType<T extends string = string> extends StringType<T> {
  /** A subclass that allows these values, typed as their union. */
  static of<const T extends string>(values: readonly T[]): StringEnumClass<T> {
    return withMembers(this, values, 'strings');
  }

  /** The allowed values. It is read once. */
  protected static all(): readonly string[] {
    return missingHook(this, 'all');
  }

  /** @internal */
  static override [RULES](): Codec {
    return new EnumCodec(demandMembers(this, this.all(), 'strings'));
  }
}
