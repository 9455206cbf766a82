import { demand, demandFunction } from '../errors/declaration.js';
import type { Codec } from './codec.js';
import { CheckedCodec, type Predicate } from './types/checked.js';
import { DescribedCodec } from './types/described.js';
import { NullableCodec } from './types/nullable.js';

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
export class Field<out Value, out Input = Value, out P extends Presence = 'required'> {
  /** Carries the types. It does not exist at run time. */
  declare readonly '~field': { value: Value; input: Input; presence: P };

  /** @internal */
  readonly [DECLARATION]: Declaration;

  /** @internal */
  constructor(declaration: Declaration) {
    this[DECLARATION] = declaration;
  }

  /** The field may be absent, and then reads as `undefined`. */
  optional(): Field<Value, Input, P extends 'default' ? P : 'optional'> {
    return modify(this, this[DECLARATION].presence === 'default' ? {} : { presence: 'optional' });
  }

  /** The field may be `null`. */
  nullable(): Field<Value | null, Input | null, P> {
    return modify(this, { codec: new NullableCodec(this[DECLARATION].codec) });
  }

  /**
   * The value while none is given. An object is copied for each document, and a function is called.
   * @example field.date().default(() => new Date())
   */
  default(valueOrFactory: Input | (() => Input)): Field<Value, Input, 'default'> {
    demand(valueOrFactory !== undefined, '.default', 'a value (or use .optional())', undefined);
    return modify(this, { presence: 'default', fallback: valueOrFactory });
  }

  /** The key on the wire, where it differs from the property name. */
  key(wireName: string): Field<Value, Input, P> {
    demand(typeof wireName === 'string', '.key', 'a string', wireName);
    return modify(this, { key: wireName });
  }

  /**
   * A rule of your own. It sees only values that have passed the rules before it.
   * @example field.int().check((value) => value % 2 === 0, 'must be even')
   */
  check(predicate: (value: Value) => boolean, message = 'fails its check'): Field<Value, Input, P> {
    demandFunction(predicate, '.check');
    demand(typeof message === 'string', '.check', 'a message', message);
    const codec = new CheckedCodec(this[DECLARATION].codec, predicate as Predicate, message);
    return modify(this, { codec });
  }

  /** A description for the JSON Schema. */
  describe(text: string): Field<Value, Input, P> {
    demand(typeof text === 'string', '.describe', 'a string', text);
    return modify(this, { codec: new DescribedCodec(this[DECLARATION].codec, text) });
  }
}

const modify = <Value, Input, P extends Presence>(
  field: { [DECLARATION]: Declaration },
  changes: Partial<Declaration>,
): Field<Value, Input, P> => new Field({ ...field[DECLARATION], ...changes });
