// `toFormValues` shows a number with a decimal point, whatever the locale that reads the form back.
import type { Codec, Context } from '../engine/protocol.js';
import { WRITTEN } from './written.js';

const isShownNumber = (input: unknown): input is string =>
  typeof input === 'string' && /^-?\d+(?:\.\d+)?(?:e[+-]\d+)?$/.test(input);

const hasLocale = ({ options }: Context): boolean =>
  (options?.locale ?? options?.decimal) !== undefined;

/** The value of such text if the locale has no reading for it, as German has none for `1.5`. Otherwise `undefined`. */
export function readShownNumber(
  codec: Codec,
  input: unknown,
  context: Context,
  depth: number,
): unknown {
  const isNumber = codec.kind === 'float' || codec.kind === 'decimal';
  if (!isNumber || !hasLocale(context) || !isShownNumber(input)) return undefined;
  if (typeof WRITTEN.numeral(input, context.options) === 'object') return undefined;
  return codec.read(codec.kind === 'float' ? Number(input) : input, context, depth);
}

/** Whether each input of a list is such text, so that none can be several numbers with marks between them. */
export const isShownList = (codec: Codec, input: unknown, context: Context): input is string[] =>
  codec.kind === 'list' && hasLocale(context) && Array.isArray(input) && input.every(isShownNumber);
