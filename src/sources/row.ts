import { isObject } from '../engine/objects.js';
import type { ParseOptions } from '../engine/options.js';
import type { Source } from '../engine/protocol.js';
import type { SourceOptions } from '../schema/standard.js';
import { CELLS } from './cells.js';
import { peerOf, type DatabaseOptions, type Peer } from './column-types.js';
import { isStructured } from './json-text.js';
import { withSource } from './written.js';

/** A row, or whatever leads to rows: a list of them, or a union of their classes. */
const rowsOf = (peer: Peer): Source => ({
  name: `rows for ${peer}`,
  keysOf: CELLS[peer].keysOf!,
  forFields: CELLS[peer],
  read(codec, input, context, depth) {
    const { kind } = codec;
    const leadsToRows =
      kind === 'wrapper' || (isObject(input) && (isStructured(codec) || kind === 'union'));
    if (leadsToRows && kind !== 'document') return codec.read(input, context, depth);
    const outer = context.source;
    context.source = CELLS[peer];
    const value = leadsToRows
      ? codec.read(input, context, depth)
      : context.read(codec, input, depth);
    context.source = outer;
    return value;
  },
});

const ROWS: Partial<Record<Peer, Source>> = {};

/**
 * Reads a database's row, under the JSON keys or their snake case, or with `orm` under the property
 * names. It reads back what `toColumns` writes with the same option.
 * @example User.parse(rows[0], fromRow())
 */
export function fromRow(options?: ParseOptions & DatabaseOptions): SourceOptions<'row'> {
  const peer = peerOf(options);
  return withSource((ROWS[peer] ??= rowsOf(peer)), options);
}
