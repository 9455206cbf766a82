import { ROW_OPTIONS, type ParseOptions } from '../../engine/options.js';
import type { SourceOptions } from '../../schema/standard.js';
import { withSource } from '../written.js';
import { rowsOf } from './cells.js';
import { toolOf, type DatabaseOptions } from './tools.js';

function namesOnlyTool(options: DatabaseOptions): boolean {
  for (const name in options) if (name !== 'via' && name !== 'dbNull') return false;
  return true;
}

/**
 * Reads a database's row, with its relations and joins. It reads back what `toColumns` writes with
 * the same `via`.
 * @example User.parse(rows[0], fromRow({ via: 'pg' }))
 */
export function fromRow(options?: ParseOptions & DatabaseOptions): SourceOptions<'row'> {
  const source = rowsOf(toolOf(options));
  if (options?.via === undefined || !namesOnlyTool(options)) {
    return withSource(source, options, ROW_OPTIONS);
  }
  // The same object each time lets a good row pass without a context.
  return (source.plainOptions ??= Object.freeze(
    withSource(source, { via: options.via } as ParseOptions, ROW_OPTIONS),
  )) as SourceOptions<'row'>;
}
