import type { Codec } from '../engine/codec.js';
import { demand, demandFunction } from '../errors/declaration.js';
import { checkedCodec, type Predicate } from './checked.js';
import { nullableCodec } from './nullable.js';

/** Whether a field must be given, may be absent, or falls back on a default. */
export type Presence = 'required' | 'optional' | 'default';

/** What the modifiers have said about a field. */
export interface Declaration {
  readonly codec: Codec;
  readonly presence: Presence;
  readonly key?: string;
  /** The default, or its factory. */
  readonly fallback?: unknown;
}

export const DECLARATION: unique symbol = Symbol.for('modelwright.field');

/**
 * A type with its rules. `Value` is what a read gives, and `Input` what a setter takes.
 * Every modifier returns a new field.
 */
export interface Field<out Value, out Input = Value, out P extends Presence = 'required'> {
  /** Carries the types. It does not exist at run time. */
  readonly '~field': { value: Value; input: Input; presence: P };

  /** The field may be absent, and then reads as `undefined`. */
  optional(): Field<Value, Input, P extends 'default' ? P : 'optional'>;

  /** The field may be `null`. */
  nullable(): Field<Value | null, Input | null, P>;

  /**
   * The value while none is given. An object is copied for each document, and a function is called.
   * @example field.date().default(() => new Date())
   */
  default(valueOrFactory: Input | (() => Input)): Field<Value, Input, 'default'>;

  /** The key on the wire, where it differs from the property name. */
  key(wireName: string): Field<Value, Input, P>;

  /**
   * A rule of your own. It sees only values that have passed the rules before it.
   * @example field.int().check((value) => value % 2 === 0, 'must be even')
   */
  check(predicate: (value: Value) => boolean, message?: string): Field<Value, Input, P>;

  /** A description for the JSON Schema. */
  describe(text: string): Field<Value, Input, P>;
}

/** A `Field` at run time, where its types are gone. */
class DeclaredField implements Record<Exclude<keyof Field<unknown>, '~field'>, unknown> {
  readonly [DECLARATION]: Declaration;

  constructor(declaration: Declaration) {
    this[DECLARATION] = declaration;
  }

  optional(): DeclaredField {
    return modify(this, this[DECLARATION].presence === 'default' ? {} : { presence: 'optional' });
  }

  nullable(): DeclaredField {
    return modify(this, { codec: nullableCodec(this[DECLARATION].codec) });
  }

  default(fallback: unknown): DeclaredField {
    demand(fallback !== undefined, '.default', 'a value (or use .optional())', undefined);
    return modify(this, { presence: 'default', fallback });
  }

  key(key: string): DeclaredField {
    demand(typeof key === 'string', '.key', 'a string', key);
    return modify(this, { key });
  }

  check(predicate: Predicate, message = 'fails its check'): DeclaredField {
    demandFunction(predicate, '.check');
    demand(typeof message === 'string', '.check', 'a message', message);
    return modify(this, { codec: checkedCodec(this[DECLARATION].codec, predicate, message) });
  }

  describe(text: string): DeclaredField {
    demand(typeof text === 'string', '.describe', 'a string', text);
    const { codec } = this[DECLARATION];
    const describe: Codec['describe'] = (writer) => {
      const schema = codec.describe(writer);
      // Older dialects ignore whatever stands beside a `$ref`.
      return { ...(schema.$ref ? { allOf: [schema] } : schema), description: text };
    };
    return modify(this, { codec: { ...codec, describe } });
  }
}

const modify = (field: DeclaredField, changes: Partial<Declaration>): DeclaredField =>
  new DeclaredField({ ...field[DECLARATION], ...changes });

/** Where the two halves meet: the caller vouches that the codec gives these types. */
export const createField = <Value, Input, P extends Presence>(
  declaration: Declaration,
): Field<Value, Input, P> => new DeclaredField(declaration) as unknown as Field<Value, Input, P>;
