// The generated twins of ItemCodec's interpreter.
import { CodeGenerator, literal } from '../engine/generator.js';
import { COUNTED_DEPTH } from '../engine/limits.js';
import type { Data } from '../engine/objects.js';
import type { Context } from '../engine/protocol.js';
import type { ItemType, Property } from './declaration.js';
import type { Headers } from './headers.js';
import { LOOSE } from './origin.js';

export type Build = (row: unknown, context: Context, depth: number, headers?: Headers) => unknown;

export function emitInitialiser(properties: readonly Property[]): (item: Data) => void {
  const assignments = properties.map(({ slot }) => `item[${literal(slot)}] = null;`);
  return new CodeGenerator().compile('initialise', 'item', assignments.join('\n'));
}

/** Twin of `interpret`. */
export function emitBuilder(
  owner: ItemType,
  properties: readonly Property[],
  interpret: Build,
): Build | undefined {
  const built = properties.filter(({ origin }) => origin);
  if (built.length === 0) return undefined;
  const generator = new CodeGenerator(LOOSE);
  const keys = built.flatMap(({ origin }) =>
    origin!.columns.flatMap(({ key }) => (key in Object.prototype ? [] : key)),
  );
  const reads = built.map(({ origin }, index) => {
    const value = `value${index}`;
    const slow = `${value} = ${generator.constant(origin)}.read(row, context, depth, headers);`;
    return `let ${value}; ${origin!.emitRead?.(generator, value) ?? slow}
      if (${value} === FAILED && context.stopped) return FAILED;`;
  });
  return generator.compile(
    'build',
    'row, context, depth, headers',
    `if (!(${generator.ownsKeys('row', keys)} && depth < ${COUNTED_DEPTH})) {
      return ${generator.constant(interpret)}(row, context, depth, headers);
    }
    const start = context.count;
    ${reads.join('\n')}
    if (context.count !== start) return FAILED;
    let item;
    try { item = ${generator.construct(owner)}; } catch (error) { return context.absorb(error); }
    ${built.map(({ slot }, index) => `item[${literal(slot)}] = value${index};`).join('\n')}
    return item;`,
  );
}
