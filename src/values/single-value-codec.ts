import { compileReader } from '../compiler/routines.js';
import { ClassCodec } from '../engine/base-codec.js';
import { FAILED } from '../engine/fault-log.js';
import { notInstance } from '../engine/instance.js';
import { isValueObject } from '../engine/is-equal-to.js';
import type { ModelCodec } from '../engine/model-codec.js';
import type { Data } from '../engine/objects.js';
import type { Plan } from '../engine/plan.js';
import type { Codec, Context, JsonSchema, SchemaWriter } from '../engine/protocol.js';
import { Readers } from '../engine/reader.js';
import { synchronous } from '../engine/synchronous.js';
import { create, finish, trusted, type Holder, type ValueType } from './construction.js';

/** The instance that `make` gives, or `FAILED` if a hook or a constructor refuses. */
function absorbing(context: Context, make: () => Holder): unknown {
  try {
    return make();
  } catch (error) {
    return context.absorb(error);
  }
}

/** A single value's class as a spec: raw in, instance held, raw out. */
export class SingleValueCodec extends ClassCodec implements ModelCodec {
  readonly kind = 'value';
  readonly readers = new Readers(
    (input, context, depth) => this.interpret(input, context, depth),
    (reader) => compileReader(this, reader),
  );

  constructor(
    readonly owner: ValueType,
    /** Checks the type of a raw value, before `transform`. */
    readonly raw: Codec,
    /** The rules that always hold, after `transform`. */
    readonly rules: Codec,
  ) {
    super();
  }

  read(input: unknown, context: Context, depth: number): unknown {
    return input instanceof this.owner
      ? input
      : this.readers.of(context.source).read(input, context, depth);
  }

  private interpret(input: unknown, context: Context, depth: number): unknown {
    if (input instanceof this.owner) return input;
    const value = context.read(this.raw, input, depth);
    return value === FAILED ? FAILED : absorbing(context, () => create(this.owner, value));
  }

  validate(value: unknown, context: Context): unknown {
    return value instanceof this.owner ? value : notInstance(this.owner, value, context);
  }

  write(value: unknown): unknown {
    if (!isValueObject(value)) return value;
    return synchronous((value as unknown as { toJSON(): unknown }).toJSON(), 'toJSON');
  }

  patch(_: unknown, change: Data, context: Context, depth: number): unknown {
    return this.read(change, context, depth);
  }

  revive(clone: Data): unknown {
    return '~value' in clone ? clone['~value'] : clone;
  }

  copy(value: unknown): unknown {
    return value;
  }

  equals(left: unknown, right: unknown): boolean {
    if (!(left instanceof this.owner && right instanceof this.owner)) return left === right;
    return left.constructor === right.constructor && left.value === right.value;
  }

  describe(writer: SchemaWriter): JsonSchema {
    return this.rules.describe(writer);
  }

  override mayRead(input: unknown, context: Context): boolean {
    return input instanceof this.owner || this.raw.mayRead(input, context);
  }

  override isEmpty(input: unknown): boolean {
    return this.rules.isEmpty(input);
  }

  plan(): Plan {
    const { owner, raw, rules } = this;
    return {
      form: 'value',
      owner,
      readers: this.readers,
      raw,
      rules,
      wrap: (value) => trusted(owner, value),
      resume: (draft, context, _, answers) =>
        absorbing(context, () => finish(owner, draft as Holder, answers)),
    };
  }
}
