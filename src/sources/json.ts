import { WIRE } from '../engine/context.js';
import { checkedOptions, type ParseOptions } from '../engine/options.js';
import { COERCED } from '../engine/text-source.js';
import type { SourceOptions } from '../schema/standard.js';

/**
 * Reads as plain `parse` does, and types a schema's input as `WireOf` its class.
 * @example procedure.input(SignUp.schema(fromJson()))
 */
export function fromJson(options?: ParseOptions): SourceOptions<'json'> {
  const source = checkedOptions(options)?.coerce ? COERCED : WIRE;
  return { ...options, '~source': source } as SourceOptions<'json'>;
}
