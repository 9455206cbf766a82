// The generated twins of ItemCodec's interpreter.
import { Generator, literal } from '../fields/generator.js';
import { Column } from './column.js';
import type { ItemCodec } from './item-codec.js';

export function generateInitialiser({ properties }: ItemCodec): ItemCodec['initialiseSlots'] {
  const assignments = properties.map(({ slot }) => `item[${literal(slot)}] = null;`);
  return new Generator().compile('initialise', 'item', assignments.join('\n'));
}

/** Twin of `interpret`. */
export function generateBuilder(codec: ItemCodec): ItemCodec['interpret'] {
  const generator = new Generator();
  const { built } = codec;
  if (built.length === 0) return codec.interpret.bind(codec);
  const keys = built.flatMap(({ source }) =>
    source instanceof Column && !(source.key in Object.prototype) ? source.key : [],
  );
  const reads = built.map(({ source }, index) => {
    const value = `value${index}`;
    const slow = `${value} = ${generator.constant(source)}.read(row, context, depth, headers);`;
    return `let ${value}; ${source!.emitRead?.(generator, value) ?? slow}`;
  });
  return generator.compile(
    'build',
    'row, context, depth, headers',
    `if (!(${generator.ownsKeys('row', keys)} && depth < context.maxDepth)) {
      return ${generator.constant(codec)}.interpret(row, context, depth, headers);
    }
    const faults = context.faults;
    ${reads.join('\n')}
    if (context.faults !== faults) return FAILED;
    const item = new ${generator.constant(codec.owner)}();
    ${built.map(({ slot }, index) => `item[${literal(slot)}] = value${index};`).join('\n')}
    return item;`,
  );
}
