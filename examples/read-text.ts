import { readFileSync } from 'node:fs';

function detectEncoding(bytes: Buffer): string {
  // UTF-16 shows by its mark, or else by the zero beside the first ASCII character.
  if (bytes[0] === 0xfe || bytes[0] === 0) return 'utf-16be';
  if (bytes[0] === 0xff || bytes[1] === 0) return 'utf-16le';
  return 'utf-8';
}

function decode(bytes: Buffer, encoding: string): string {
  // Streaming avoids a shortcut in some Node.js versions that takes Windows-1252 for Latin-1.
  const decoder = new TextDecoder(encoding, { fatal: true });
  const text = decoder.decode(bytes, { stream: true }) + decoder.decode();
  if (text.includes('\0')) throw new Error('it is not a text file in UTF-8, UTF-16 or a code page');
  return text;
}

/** A file's text, without its byte-order mark. `fallback` is tried if it is not valid Unicode. */
export function readText(path: string, fallback?: string): string {
  const bytes = readFileSync(path);
  const encoding = detectEncoding(bytes);
  try {
    return decode(bytes, encoding);
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    if (!fallback || encoding !== 'utf-8') {
      throw new Error(`it is not valid ${encoding}`, { cause: error });
    }
    console.error(
      `${path} is not UTF-8, so it is read as ${fallback}. If letters look wrong, give --encoding.`,
    );
    return decode(bytes, fallback);
  }
}
