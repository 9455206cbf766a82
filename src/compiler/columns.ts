import type { Data } from '../engine/objects.js';
import type { Context } from '../engine/protocol.js';
import { property } from './objects.js';
import { Unit } from './unit.js';

export interface ColumnPlan {
  readonly name: string;
  readonly column: string;
  /** Gives the cell of a value. Without it, the value is its own cell. */
  readonly write: ((value: unknown, context: Context) => unknown) | undefined;
}

/** Writes the row of a valid document. */
export function compileRowWriter(
  columns: readonly ColumnPlan[],
): ((document: Data, context: Context) => Data) | undefined {
  if (columns.some(({ column }) => column === '__proto__')) return undefined;
  const unit = new Unit();
  const cells = columns.map(
    ({ name, column, write }) => `value = ${property('document', name)};
      if (value !== undefined) ${property('row', column)} = ${write ? `${unit.constant(write)}(value, context)` : 'value'};`,
  );
  return unit.compile(
    'toColumns',
    'document, context',
    `const row = {}; let value; ${cells.join('\n')} return row;`,
  );
}
