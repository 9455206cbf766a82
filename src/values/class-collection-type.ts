import { isModelClass, type Class } from '../engine/model-codec.js';
import { subclass } from '../engine/objects.js';
import { nameOf } from '../errors/class-name.js';
import { demandFunction } from '../errors/declaration.js';
import type { RawOf } from '../fields/inference.js';
import { InstanceCodec } from '../fields/instance.js';
import { elementOf } from '../fields/spec.js';
import { ConvertingCodec, type ElementRules } from './array-value-codec.js';
import { CollectionType, ELEMENT_RULES } from './collection-type.js';
import { missingHook } from './declared.js';
import { convertRaw } from './raw-conversion.js';

/** What `ClassCollectionType.of(Class)` returns. */
export type ClassCollectionClass<T> = { className(): Class<T> } & typeof ClassCollectionType<T>;

/**
 * An array of instances of one class.
 * @example class Recipients extends ClassCollectionType.of(Email) {}
 */
export class ClassCollectionType<T = unknown> extends CollectionType<T, RawOf<T>> {
  /** @internal */
  static override [ELEMENT_RULES](): ElementRules {
    const type = this.className();
    demandFunction(type, `${this.name}.className`);
    const instance = new InstanceCodec(type);
    const hasOwnConversion = this.convertFromRaw !== ClassCollectionType.convertFromRaw;
    return {
      wire:
        isModelClass(type) && !hasOwnConversion
          ? elementOf(type, this.name)
          : new ConvertingCodec(
              (raw) => (raw instanceof type ? raw : this.convertFromRaw(raw)),
              (writer) => writer.refuse(`only its own code knows what converts to ${nameOf(type)}`),
              isModelClass(type) ? elementOf(type, this.name) : undefined,
            ),
      admit: (element, context) =>
        element instanceof type ? element : instance.read(element, context, 0),
    };
  }

  /** A subclass whose elements are instances of `type`. */
  static of<T>(type: Class<T>): ClassCollectionClass<T> {
    demandFunction(type, `${this.name}.of`);
    return subclass(this, { className: () => type });
  }

  /** The class of the elements. */
  protected static className(): Class<unknown> {
    return missingHook(this, 'className');
  }

  /**
   * Tries the element class's `fromString`, `fromBool`, `fromInt`, `fromFloat`, `fromDouble` or
   * `fromNumber`, as the value's type allows, then its constructor. Else throws a `ConversionError`.
   */
  protected static override convertFromRaw(value: unknown): unknown {
    return convertRaw(this.className(), value);
  }
}
