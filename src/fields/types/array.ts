import { ErrorCode } from '../../errors/error-code.js';
import { Codec } from '../codec.js';
import { FAILED, type Context } from '../context.js';
import { toWire, type Form } from '../deep.js';
import type { Generator, Shortcut } from '../generator.js';
import type { JsonSchema, SchemaWriter } from '../json-schema.js';
import { brokenBound, emitBounds, type Bounds } from './bounds.js';

export class ArrayCodec extends Codec {
  constructor(
    private readonly element: Codec,
    private readonly bounds: Bounds = {},
  ) {
    super();
  }

  read(input: unknown, context: Context, depth: number): unknown {
    if (!Array.isArray(input)) return context.mismatch('an array', input);
    if (depth >= context.maxDepth) return context.tooDeep();
    const broken = brokenBound(input.length, this.bounds);
    if (broken) {
      const message = `expected a length of ${broken}, got ${input.length}`;
      return context.fail(ErrorCode.disallowedValue, message);
    }
    const { faults } = context;
    const values: unknown[] = [];
    for (let index = 0; index < input.length && !context.stopped; index++) {
      values.push(context.readMember(this.element, input[index], index, depth));
    }
    if (context.faults !== faults) return FAILED;
    return context.held ? input : values;
  }

  override write(value: unknown, depth: number, form: Form): unknown {
    if (!Array.isArray(value)) return toWire(value, depth, form);
    return value.map((element) => this.element.write(element, depth + 1, form));
  }

  override transforms(): boolean {
    return this.element.transforms();
  }

  describe(writer: SchemaWriter): JsonSchema {
    const { min, max } = this.bounds;
    return { type: 'array', items: this.element.describe(writer), minItems: min, maxItems: max };
  }

  override emitRead(generator: Generator, input: string): Shortcut {
    const copies = generator.mode !== 'check';
    const loop = generator.helper(
      'input, context, depth',
      `if (depth >= context.maxDepth) return context.tooDeep();
      const faults = context.faults;
      const values = ${copies ? 'new Array(input.length)' : 'input'};
      for (let index = 0; index < input.length && context.maxDepth !== 0; index++) {
        let value = input[index];
        ${generator.read(this.element, 'value', 'index')}
        ${copies ? 'values[index] = value;' : ''}
      }
      return context.faults === faults ? values : FAILED;`,
    );
    return {
      when: `Array.isArray(${input})${emitBounds(`${input}.length`, this.bounds)}`,
      then: `${loop}(${input}, context, depth + 1)`,
    };
  }

  override emitWrite(generator: Generator, value: string): string {
    const element = this.element.emitWrite(generator, 'element');
    const loop = generator.helper('values, depth', `return values.map((element) => ${element});`);
    return `${loop}(${value}, depth + 1)`;
  }
}
