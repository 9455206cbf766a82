import { CREATE_CODEC } from '../engine/model-codec.js';
import { EnumCodec } from '../fields/enum.js';
import { demandMembers, missingHook, withMembers } from './declared.js';
import { INT, NumberValue } from './number-value.js';
import { SingleValueCodec } from './single-value-codec.js';
import { typeOf } from './value-object.js';

/** What `IntEnumType.of(values)` returns. */
export type IntEnumClass<T extends number> = { all(): readonly T[] } & typeof IntEnumType<T>;

/**
 * One integer of a fixed list.
 * @example class Priority extends IntEnumType.of([1, 2, 3]) {}
 */
export class IntEnumType<T extends number = number> extends NumberValue<T> {
  /** @internal */
  static [CREATE_CODEC](): SingleValueCodec {
    return new SingleValueCodec(
      typeOf(this),
      INT,
      new EnumCodec(demandMembers(this, this.all(), 'integers')),
    );
  }

  /** A subclass that allows these values, typed as their union. */
  static of<const T extends number>(values: readonly T[]): IntEnumClass<T> {
    return withMembers(this, values, 'integers');
  }

  /** The allowed values. It is read once. */
  protected static all(): readonly number[] {
    return missingHook(this, 'all');
  }
}
