// Structured values that arrive as JSON text, in a cell or a variable.
import { either } from '../engine/backtrack.js';
import { unconvertible, type Spelling } from '../engine/conversion.js';
import type { Codec, Context, Source } from '../engine/protocol.js';
import { readExactly, readText, textShortcut } from '../engine/text-source.js';
import { readNumeral } from '../text/number-text.js';
import { toWords } from '../text/snake-case.js';
import { toScalar } from './database/driver-values.js';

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
export const parseJson = (text: string, codec: Codec, context: Context): unknown => {
  const data = tryJson(text);
  return data === undefined ? unconvertible(codec, 'valid JSON', text, context) : data;
};

// JSON knows no locale.
const JSON_SPELLING: Spelling = {
  numeral: (text) => readNumeral(text, undefined),
  // What `toISOString` or a database writes for an instant, whatever the field's format.
  alwaysIso: /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)$/,
};

/** Reads one value of JSON that a database may have made from its rows, with their types. */
export function readInJson(codec: Codec, input: unknown, context: Context, depth: number): unknown {
  const converted = (): unknown =>
    readText(codec, toScalar(codec, input, context), context, depth, JSON_SPELLING);
  return codec.kind === 'union'
    ? either(context, readExactly(codec, input, context, depth), converted)
    : converted();
}

/** What a cell or a variable holds as JSON. */
export const INSIDE_JSON: Source = {
  name: 'inside JSON',
  isJson: true,
  keysOf: ({ key }) => [key, toWords(key)],
  isEmpty: (codec, input) => codec.isEmpty(input),
  read: readInJson,
  shortcut: textShortcut,
};

/** Reads the data of a cell or a variable that holds JSON. */
export const readJson = (
  codec: Codec,
  data: unknown,
  context: Context,
  depth: number,
  source = INSIDE_JSON,
): unknown => context.using('source', source, () => context.read(codec, data, depth));
