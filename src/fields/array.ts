import { BASE, steps } from '../engine/base-codec.js';
import type { Codec } from '../engine/codec.js';
import { FAILED } from '../engine/context.js';
import { emitEntry, emitMember, generate } from '../engine/generator.js';
import { whole } from '../engine/output.js';
import { brokenBound, emitBounds, type Bounds } from './bounds.js';

// Only so long an array can have enough holes to matter.
const LONG = 1_000_000;

export const arrayCodec = (element: Codec, bounds: Bounds = {}): Codec => ({
  describe: (writer) => ({
    type: 'array',
    items: element.describe(writer),
    minItems: bounds.min,
    maxItems: bounds.max,
  }),

  ...BASE,
  ...steps(element, (step, isRead) => (input, context, depth) => {
    if (!Array.isArray(input)) return context.mismatch('an array', input);
    if ((depth >= context.maxDepth || input.length > LONG) && context.refuses(input, depth)) {
      return FAILED;
    }
    const broken = brokenBound(input.length, bounds);
    if (broken) return context.refuse(`a length of ${broken}`, input.length);
    const { faults } = context;
    const values: unknown[] = [];
    for (let index = 0; index < input.length && context.maxDepth; index++) {
      values.push(context.member(step, input[index], index, depth));
    }
    if (context.faults !== faults) return FAILED;
    return isRead ? values : (input as unknown[]);
  }),

  write: (value, depth, form) =>
    Array.isArray(value)
      ? value.map((member) => element.write(member, depth + 1, whole(form)))
      : value,

  foreign: element.foreign,

  emitRead(input, constant, operation) {
    const copies = operation === 'read';
    const loop = generate(
      'list(input, context, depth)',
      (constant) => `${emitEntry(`input.length > ${LONG} ||`)}
      const values = ${copies ? 'new Array(input.length)' : 'input'};
      for (let index = 0; index < input.length && context.maxDepth; index++) {
        let value = input[index];
        ${emitMember(element, 'value', 'index', constant, operation)}
        ${copies ? 'values[index] = value;' : ''}
      }
      if (context.faults !== faults) return FAILED;
      return values;`,
    );
    return {
      when: `${constant(Array.isArray)}(${input})${emitBounds(`${input}.length`, bounds)}`,
      then: `${constant(loop)}(${input}, context, depth + 1)`,
    };
  },

  emitWrite(value, constant) {
    const loop = generate(
      'list(input, depth)',
      (constant) =>
        `return ${constant(Array.isArray)}(input) ? input.map((value) => ${element.emitWrite('value', constant)}) : input;`,
    );
    return `${constant(loop)}(${value}, depth + 1)`;
  },
});
