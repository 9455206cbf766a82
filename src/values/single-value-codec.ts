import { ClassCodec } from '../engine/base-codec.js';
import { FAILED } from '../engine/fault-log.js';
import { CodeGenerator } from '../engine/generator.js';
import { notInstance } from '../engine/instance.js';
import { isValueObject } from '../engine/is-equal-to.js';
import type { ModelCodec } from '../engine/model-codec.js';
import type { Data } from '../engine/objects.js';
import type {
  Codec,
  Context,
  Generator,
  JsonSchema,
  SchemaWriter,
  Shortcut,
} from '../engine/protocol.js';
import { underWay } from '../engine/reentry.js';
import { Routine } from '../engine/routine.js';
import { synchronous } from '../engine/synchronous.js';
import { escapeJson } from '../text/json-string.js';
import { create, trusted, type ValueType } from './construction.js';
import { readOrThrow } from './value-object.js';

/** A single value's class as a spec: raw in, instance held, raw out. */
export class SingleValueCodec extends ClassCodec implements ModelCodec {
  readonly kind = 'value';
  /** Makes an instance of a raw value of the right type, or gives `FAILED`. */
  private readonly maker: Routine<[unknown, Context], unknown> = new Routine(
    (value, context) => {
      try {
        return create(this.owner, value);
      } catch (error) {
        return context.absorb(error);
      }
    },
    () => this.emitMaker(),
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
    if (input instanceof this.owner) return input;
    const value = context.read(this.raw, input, depth);
    return value === FAILED ? FAILED : this.maker.run(value, context);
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

  /** Twin of `create` and `REFINE`, in which each hook is a call that V8 can inline. */
  private emitMaker(): (value: unknown, context: Context) => unknown {
    const generator = new CodeGenerator();
    const [owner, site, check] = [this.owner, underWay, synchronous].map((value) =>
      generator.constant(value),
    );
    const readWith = (codec: Codec, value: string): string =>
      `${generator.constant(readOrThrow)}(${owner}, ${generator.constant(codec)}, ${value})`;
    return generator.compile(
      'make',
      'input, context',
      `const outerType = ${site}.pendingType, outerValues = ${site}.initialValues;
      try {
        let draft;
        ${site}.pendingType = ${owner}; ${site}.initialValues = undefined;
        try { draft = ${generator.construct(this.owner, 'input')}; } finally { ${site}.pendingType = outerType; ${site}.initialValues = outerValues; }
        const held = draft["~value"];
        let value = draft.transform(held === input ? input : ${readWith(this.raw, 'held')});
        if (!(${generator.shortcut(this.rules, 'value')?.when ?? 'false'})) {
          value = ${readWith(this.rules, `${check}(value, "transform()")`)};
        }
        if ((found = draft.validate(value)) !== undefined) ${check}(found, "validate()");
        if (value === 0) value = 0;
        return Object.is(value, held) ? draft : ${generator.constant(trusted)}(${owner}, value);
      } catch (error) { return context.absorb(error); }`,
    );
  }

  emitRead(generator: Generator, input: string): Shortcut | undefined {
    const owner = generator.constant(this.owner);
    if (!generator.source) return { when: `${input} instanceof ${owner}` };
    const raw = generator.shortcut(this.raw, input);
    if (!raw) return undefined;
    const make = `${generator.constant(this.maker)}.run(${raw.then ?? input}, context)`;
    if (!generator.source.byName) return { when: raw.when, then: make };
    return {
      when: `(${raw.when} || ${input} instanceof ${owner})`,
      then: `(typeof ${input} === "object" ? ${input} : ${make})`,
    };
  }

  emitMayRead(generator: Generator, input: string): string | undefined {
    const raw = this.raw.emitMayRead?.(generator, input);
    return raw && `(${raw} || ${input} instanceof ${generator.constant(this.owner)})`;
  }

  emitWrite(generator: Generator, value: string): string {
    const isUsual = `${value} instanceof ${generator.constant(this.owner)} && typeof (found = ${value}.toJSON()) !== "object"`;
    return `(${isUsual} ? found : ${generator.constant(this)}.write(${value}))`;
  }

  emitText(generator: Generator, value: string): string {
    const text = `'"' + ${generator.constant(escapeJson)}(found) + '"'`;
    return `(typeof (found = ${this.emitWrite(generator, value)}) === "string" ? ${text} : JSON.stringify(found) ?? "null")`;
  }

  emitCopy(_: Generator, value: string): string {
    return value;
  }
}
