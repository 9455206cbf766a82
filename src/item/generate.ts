// The generated twins of the item codec's interpreter.
import type { Context } from '../engine/context.js';
import { emitEntry, generate, literal, ownsKeys } from '../engine/generator.js';
import type { Data } from '../engine/objects.js';
import { Column } from './column.js';
import type { ItemType, Property } from './declaration.js';
import type { Headers } from './headers.js';

/** Gives the item of a row, or `FAILED`. The context's source must convert text. */
export type Build = (row: unknown, context: Context, depth: number, headers?: Headers) => unknown;

export const generateInitialiser = (properties: readonly Property[]): ((item: Data) => void) =>
  generate('initialise(item)', () =>
    properties.map(({ slot }) => `item[${literal(slot)}] = null;`).join('\n'),
  );

/** Twin of `interpret`. `built` are the properties that have a builder. */
export const generateBuilder = (
  owner: ItemType,
  built: readonly Property[],
  interpret: Build,
): Build =>
  generate('build(input, context, depth, headers)', (constant) => {
    const keys = built.flatMap(({ origin }) => (origin instanceof Column ? origin.key : []));
    const reads = built.map(({ origin }, index) => {
      const value = `value${index}`;
      const slow = `${value} = ${constant(origin)}.read(input, context, depth, headers);`;
      return `let ${value}; ${origin!.emitRead?.(value, constant) ?? slow}`;
    });
    return `if (!(${ownsKeys(keys, constant)})) return ${constant(interpret)}(input, context, depth, headers);
    ${emitEntry()}
    ${reads.join('\n')}
    if (context.faults !== faults) return FAILED;
    const item = new ${constant(owner)}();
    ${built.map(({ slot }, index) => `item[${literal(slot)}] = value${index};`).join('\n')}
    return item;`;
  });
