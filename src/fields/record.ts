import { BaseCodec } from '../engine/base-codec.js';
import { copyData, sameData, sameMembers } from '../engine/data.js';
import { FAILED } from '../engine/fault-log.js';
import { emitEntry } from '../engine/generator.js';
import { demandDepth } from '../engine/limits.js';
import { getOwn, isPlainObject, mapValues, setOwn, type Data } from '../engine/objects.js';
import type {
  Codec,
  Context,
  Generator,
  JsonSchema,
  SchemaWriter,
  Shortcut,
} from '../engine/protocol.js';
import { writeData } from '../engine/write-data.js';
import { membersOf } from '../patch/carry.js';
import { patchMember } from '../patch/merge-patch.js';

/** An object of what `read` gives for each key of `input`, or `FAILED`. `undefined` leaves a key out. */
function readKeys(
  input: Data,
  element: Codec,
  context: Context,
  depth: number,
  read: (key: string) => unknown,
): unknown {
  if (!context.enter(input, depth)) return FAILED;
  const values: Data = {};
  let result: unknown = values;
  for (const key of Object.keys(input)) {
    const mark = context.count;
    const start = context.pendingRules?.length;
    const value = read(key);
    context.locate(key, mark, element);
    context.locateRules(key, start);
    if (value === FAILED) {
      if (context.stopped) return FAILED;
      result = FAILED;
    } else if (value !== undefined) setOwn(values, key, value);
  }
  return result;
}

export class RecordCodec extends BaseCodec {
  readonly kind = 'record';

  constructor(private readonly element: Codec) {
    super();
  }

  codecAt(): Codec {
    return this.element;
  }

  read(input: unknown, context: Context, depth: number): unknown {
    if (!isPlainObject(input)) return context.mismatch('an object', input, this.kind);
    return readKeys(input, this.element, context, depth, (key) =>
      context.read(this.element, input[key], depth + 1),
    );
  }

  validate(value: unknown, context: Context, depth: number): unknown {
    if (!isPlainObject(value)) return context.mismatch('an object', value, this.kind);
    const result = readKeys(value, this.element, context, depth, (key) =>
      this.element.validate(value[key], context, depth + 1) === FAILED ? FAILED : undefined,
    );
    return result === FAILED ? FAILED : value;
  }

  write(value: unknown, context: Context, depth: number): unknown {
    if (!isPlainObject(value)) return writeData(value, context, depth);
    demandDepth(depth);
    return mapValues(value, (element) => this.element.write(element, context, depth + 1));
  }

  patch(current: unknown, change: Data, context: Context, depth: number): unknown {
    const held = membersOf(current, context);
    return readKeys({ ...held, ...change }, this.element, context, depth, (key) =>
      patchMember(this.element, getOwn(held, key), getOwn(change, key), context, depth + 1),
    );
  }

  copy(value: unknown, depth: number): unknown {
    if (!isPlainObject(value)) return copyData(value, depth);
    demandDepth(depth);
    return mapValues(value, (element) => this.element.copy(element, depth + 1));
  }

  equals(left: unknown, right: unknown, depth: number): boolean {
    return isPlainObject(left) && isPlainObject(right)
      ? sameMembers(left, right, depth, (one, other) => this.element.equals(one, other, depth + 1))
      : sameData(left, right, depth);
  }

  describe(writer: SchemaWriter): JsonSchema {
    return { type: 'object', additionalProperties: this.element.describe(writer) };
  }

  override parts(): readonly Codec[] {
    return [this.element];
  }

  override mayRead(input: unknown): boolean {
    return isPlainObject(input);
  }

  emitRead(generator: Generator, input: string): Shortcut {
    const copies = generator.source !== undefined;
    const store = `if (key === "__proto__") ${generator.constant(setOwn)}(values, key, value); else values[key] = value;`;
    const walk = generator.helper(
      'input, context, depth',
      `${emitEntry()}
      const values = ${copies ? '{}' : 'input'};
      for (const key of Object.keys(input)) {
        let value = input[key];
        ${generator.readMember(this.element, 'value', 'key')}
        ${copies ? `if (value !== undefined) { ${store} }` : ''}
      }
      return mark === start ? values : FAILED;`,
    );
    return {
      when: this.emitMayRead(generator, input),
      then: `${walk}(${input}, context, depth + 1)`,
    };
  }

  emitMayRead(generator: Generator, input: string): string {
    return `${generator.constant(isPlainObject)}(${input})`;
  }
}
