// Structured values that arrive as JSON text, in a cell or a variable.
import { unconvertible } from '../engine/conversion.js';
import type { Codec, Context } from '../engine/protocol.js';

export const isStructured = ({ kind }: Codec): boolean =>
  kind === 'list' || kind === 'record' || kind === 'document' || kind === 'item';

export const startsJson = (input: unknown): input is `${string}${'[' | '{'}${string}` =>
  typeof input === 'string' && /^\s*[[{]/.test(input);

/** The data of JSON text, or `undefined`. */
export function tryJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The data of JSON text, or `FAILED`. The parser's own message would quote the text. */
export const parseJson = (text: string, codec: Codec, context: Context): unknown =>
  tryJson(text) ?? unconvertible(codec, 'valid JSON', text, context);
