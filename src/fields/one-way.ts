// What another library's schema and `.transform()` share. Each holds an output of no declared type,
// which need not be valid as its input.
import { passes } from '../engine/backtrack.js';
import type { OneWayKind } from '../engine/codec-kinds.js';
import { createContext } from '../engine/context.js';
import { copyData, sameData } from '../engine/data.js';
import { FAILED } from '../engine/fault-log.js';
import { isObject, isPlainObject, type Data } from '../engine/objects.js';
import type { Codec, Context } from '../engine/protocol.js';
import { secretsIn } from '../engine/secrets.js';
import { isSecret } from '../engine/traits.js';
import { expose } from '../engine/user-rule.js';
import { isParsed, wireOf } from '../patch/parsed-value.js';
import { ANY, AnyCodec } from './unknown.js';

export abstract class OneWayCodec extends AnyCodec implements OneWayKind {
  override readonly kind = 'foreign';
  readonly transforms = true;
  /** The object that each transformed value was made from, which is what a patch must go into. */
  private readonly inputs = new WeakMap<object, Data>();

  /** The function or the schema. */
  protected abstract readonly conversion: unknown;

  /** Whether `other` has the same code, although it may have closed over other values. */
  protected abstract hasSameCode(other: OneWayCodec): boolean;

  // A function that declares a field makes a new closure or schema each time, so identity is not
  // enough. The two are then asked what they would make of the value.
  isSameConversion(codec: Codec, value: unknown): boolean {
    if (codec.kind !== 'foreign' || !('conversion' in codec)) return false;
    const other = codec as Codec as OneWayCodec;
    const tryOn = (reader: Codec | undefined): unknown => reader?.read(value, createContext(), 1);
    const isIdentical = other.conversion === this.conversion;
    const isStricter = (): boolean =>
      tryOn((this as Codec).input) === FAILED && tryOn(codec.input) !== FAILED;
    if (isIdentical && !isStricter()) return true;
    const again = tryOn(other);
    // A value that its conversion leaves as it is serves as input, and so is held to every rule.
    if (sameData(again, value, 1)) return false;
    if (isIdentical || again === FAILED) return isIdentical || this.hasSameCode(other);
    // One that gives another result each time, such as a salted hash, can only be told by its code.
    return (
      sameData(tryOn(this), again, 1) ||
      (this.hasSameCode(other) && !sameData(tryOn(other), again, 1))
    );
  }

  /** Whether a user's code may get a value. It would see an instance's secrets as ordinary properties, and may copy them. */
  protected mayShow(value: unknown, viewer: string, context: Context): boolean {
    if (!isObject(value)) return value !== FAILED;
    if (!context.isInSecret && !isSecret(this) && secretsIn(value).length > 0) {
      context.fail('type', `holds a secret, which ${viewer} could make public`);
      return false;
    }
    expose(context, value);
    return true;
  }

  /** Notes the JSON that a value has been made from, and gives the value. */
  protected remember(value: unknown, input: unknown, depth: number): unknown {
    if (isPlainObject(input) && isObject(value) && !sameData(input, value, depth)) {
      this.inputs.set(value, copyData(input, depth) as Data);
    }
    return value;
  }

  // The conversion does not run again.
  override validate(value: unknown, context: Context, depth: number): unknown {
    if (value !== undefined) return super.validate(value, context, depth);
    return this.read(value, context, depth) === FAILED ? FAILED : value;
  }

  /** Merges into an input that is known to give the held value, so nothing is transformed twice. */
  override patch(current: unknown, change: Data, context: Context, depth: number): unknown {
    let base: unknown;
    if (isParsed(current)) {
      base = wireOf(current, context, depth);
    } else if (isObject(current) && (isPlainObject(current) || this.inputs.has(current))) {
      base = [this.inputs.get(current), current].find((input) =>
        passes(context, () =>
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
}
