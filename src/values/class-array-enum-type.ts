import { FAILED } from '../engine/fault-log.js';
import { codecOf, isModelClass } from '../engine/model-codec.js';
import type { Class } from '../engine/model-codec.js';
import type { ElementRules } from './array-value-codec.js';
import { ClassCollectionType } from './class-collection-type.js';
import { ELEMENT_RULES } from './collection-type.js';
import { create } from './construction.js';
import { demandMembers } from './declared.js';
import { admitMembers } from './members.js';
import { SingleValueCodec } from './single-value-codec.js';
import { typeOf } from './value-object.js';

/** What `ClassArrayEnumType.of(Class)` returns. */
export type ClassArrayEnumClass<T> = {
  className(): Class<T>;
  all(): readonly T[];
} & typeof ClassArrayEnumType<T>;

/** The raw values of an enum class: ours, or any with a static `all()`. */
function rawMembersOf(type: Class<unknown>): unknown {
  const codec = isModelClass(type) ? codecOf(type) : undefined;
  const choices = codec instanceof SingleValueCodec ? codec.rules.choices : undefined;
  return choices ?? (type as { all?(): unknown }).all?.();
}

/**
 * An array of instances of an enum class.
 * @example class Seasons extends ClassArrayEnumType.of(Season) {}
 */
export class ClassArrayEnumType<T = unknown> extends ClassCollectionType<T> {
  /** @internal */
  static override [ELEMENT_RULES](): ElementRules {
    const rules = super[ELEMENT_RULES]();
    const admitMember = admitMembers(demandMembers(this, this.all()));
    return {
      wire: rules.wire,
      admit: (element, context) =>
        rules.admit(element, context) === FAILED ? FAILED : admitMember(element, context),
    };
  }

  /** A subclass whose elements are instances of the enum class `type`. */
  static override of<T>(type: Class<T>): ClassArrayEnumClass<T> {
    return super.of(type) as ClassArrayEnumClass<T>;
  }

  /** An instance of this class with every allowed value. */
  static withAll<Self extends Iterable<unknown>>(this: Class<Self>): Self {
    return create(
      typeOf(this),
      (this as unknown as typeof ClassArrayEnumType).all(),
    ) as unknown as Self;
  }

  /** The allowed instances. Default: one for each value of the element class. It is read once. */
  protected static all(): readonly unknown[] {
    const type = this.className();
    return demandMembers(type, rawMembersOf(type)).map((raw) =>
      raw instanceof type ? raw : this.convertFromRaw(raw),
    );
  }
}
