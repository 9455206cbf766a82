import { BaseCodec } from '../engine/base-codec.js';
import { copyData, sameData } from '../engine/data.js';
import { FAILED } from '../engine/fault-log.js';
import type { Key } from '../engine/fault.js';
import { emitEntry } from '../engine/generator.js';
import { countRepeats, demandDepth, MAX_DEPTH } from '../engine/limits.js';
import type { Data } from '../engine/objects.js';
import { writeWhole } from '../engine/output.js';
import type {
  Codec,
  Context,
  Generator,
  JsonSchema,
  SchemaWriter,
  Shortcut,
} from '../engine/protocol.js';
import { passesQuickCheck } from '../engine/quick-check.js';
import { writeData } from '../engine/write-data.js';
import { brokenBound, emitBounds, refuseBound, type Bounds } from './bounds.js';

export class ArrayCodec extends BaseCodec {
  readonly kind = 'list';

  constructor(
    private readonly element: Codec,
    protected readonly bounds: Bounds = {},
  ) {
    super();
  }

  codecAt(_: Key): Codec {
    return this.element;
  }

  read(input: unknown, context: Context, depth: number): unknown {
    return this.walk(input, context, depth, []);
  }

  validate(value: unknown, context: Context, depth: number): unknown {
    return this.walk(value, context, depth);
  }

  /** Reads each element into `values`, or without them, validates each. */
  private walk(input: unknown, context: Context, depth: number, values?: unknown[]): unknown {
    if (!Array.isArray(input)) return context.mismatch('an array', input, this.kind);
    const { bounds } = this;
    const broken = brokenBound(input.length, bounds);
    if (broken) return refuseBound(broken, bounds, input.length, context, 'a length of ');
    if (!context.enter(input, depth)) return FAILED;
    let result: unknown = values ?? input;
    const quickCheck = context.source.read ? undefined : this.element.quickCheck;
    for (let index = 0; index < input.length; index++) {
      const element: unknown = input[index];
      if (quickCheck && passesQuickCheck(quickCheck, element)) {
        values?.push(element);
        continue;
      }
      const codec = this.codecAt(index);
      if (element === undefined && !(index in input) && !countRepeats(context, 1)) return FAILED;
      const value = values
        ? context.readMember(codec, element, index, depth)
        : context.validateMember(codec, element, index, depth);
      if (value !== FAILED) values?.push(value);
      else if (context.stopped) return FAILED;
      else result = FAILED;
    }
    return result;
  }

  write(value: unknown, context: Context, depth: number): unknown {
    if (!Array.isArray(value)) return writeData(value, context, depth);
    demandDepth(depth);
    return writeWhole(context, () =>
      value.map((element, index) => this.codecAt(index).write(element, context, depth + 1)),
    );
  }

  patch(_: unknown, change: Data, context: Context, depth: number): unknown {
    return this.read(change, context, depth);
  }

  copy(value: unknown, depth: number): unknown {
    if (!Array.isArray(value)) return copyData(value, depth);
    demandDepth(depth);
    return value.map((element, index) => this.codecAt(index).copy(element, depth + 1));
  }

  equals(left: unknown, right: unknown, depth: number): boolean {
    if (!Array.isArray(left) || !Array.isArray(right)) return sameData(left, right, depth);
    demandDepth(depth);
    return (
      left.length === right.length &&
      left.every((element, index) => this.codecAt(index).equals(element, right[index], depth + 1))
    );
  }

  describe(writer: SchemaWriter): JsonSchema {
    const { min, max } = this.bounds;
    return { type: 'array', items: this.element.describe(writer), minItems: min, maxItems: max };
  }

  override parts(): readonly Codec[] {
    return [this.element];
  }

  override mayRead(input: unknown): boolean {
    return Array.isArray(input);
  }

  /** Statements for each element. `emit` gets its codec, and the expression of its index. */
  protected emitEach(length: string, emit: (codec: Codec, index: string) => string): string {
    return `for (let index = 0; index < ${length}; index++) { ${emit(this.element, 'index')} }`;
  }

  /** A condition under which `emitEach` covers a value, and the depth limit allows it. */
  protected emitFits(value: string): string {
    return `Array.isArray(${value}) && depth < ${MAX_DEPTH}`;
  }

  emitRead(generator: Generator, input: string): Shortcut {
    const copies = generator.source !== undefined;
    const each = this.emitEach(
      'input.length',
      (codec, index) => `value = input[${index}];
        if (value === undefined && !(${index} in input) && !${generator.constant(countRepeats)}(context, 1)) return FAILED;
        ${generator.readMember(codec, 'value', index)}
        ${copies ? `values[${index}] = value;` : ''}`,
    );
    const walk = generator.helper(
      'input, context, depth',
      `${emitEntry()}
      const values = ${copies ? 'new Array(input.length)' : 'input'};
      let value;
      ${each}
      return mark === start ? values : FAILED;`,
    );
    return {
      when: `Array.isArray(${input})${emitBounds(`${input}.length`, this.bounds)}`,
      then: `${walk}(${input}, context, depth + 1)`,
    };
  }

  emitMayRead(_: Generator, input: string): string {
    return `Array.isArray(${input})`;
  }

  private emitMap(parameters: string, slow: string, emit: (codec: Codec) => string): string {
    return `if (!(${this.emitFits('values')})) return ${slow}(${parameters});
      const results = new Array(values.length);
      let value;
      ${this.emitEach('values.length', (codec, index) => `value = values[${index}]; results[${index}] = ${emit(codec)};`)}
      return results;`;
  }

  emitWrite(generator: Generator, value: string): string {
    const parameters = 'values, context, depth';
    const slow = `${generator.constant(this)}.write`;
    const body = this.emitMap(parameters, slow, (codec) => generator.write(codec, 'value'));
    return `${generator.helper(parameters, body)}(${value}, context, depth + 1)`;
  }

  emitCopy(generator: Generator, value: string): string {
    const parameters = 'values, depth';
    const slow = `${generator.constant(this)}.copy`;
    const body = this.emitMap(parameters, slow, (codec) => generator.copy(codec, 'value'));
    return `${generator.helper(parameters, body)}(${value}, depth + 1)`;
  }

  emitText(generator: Generator, value: string): string {
    const each = this.emitEach(
      'values.length',
      (codec, index) =>
        `value = values[${index}]; text += (${index} === 0 ? "" : ",") + ${generator.text(codec, 'value')};`,
    );
    const body = `let text = "[", value; ${each} return text + "]";`;
    return `${generator.helper('values, context, depth', body)}(${value}, context, depth + 1)`;
  }

  emitEquals(generator: Generator, left: string, right: string): string {
    const each = this.emitEach(
      'lefts.length',
      (codec, index) => `left = lefts[${index}]; right = rights[${index}];
        if (!(${generator.equals(codec, 'left', 'right')})) return false;`,
    );
    const compare = generator.helper(
      'lefts, rights, depth',
      `if (!(${this.emitFits('lefts')} && Array.isArray(rights))) return ${generator.constant(this)}.equals(lefts, rights, depth);
      if (lefts.length !== rights.length) return false;
      let left, right;
      ${each}
      return true;`,
    );
    return `${compare}(${left}, ${right}, depth + 1)`;
  }
}
