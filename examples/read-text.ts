import { readFileSync } from 'node:fs';

function detectEncoding(bytes: Buffer): string {
  // UTF-16 shows by its mark, or else by the zero beside the first ASCII character.
  if (bytes[0] === 0xfe || bytes[0] === 0) return 'utf-16be';
  if (bytes[0] === 0xff || bytes[1] === 0) return 'utf-16le';
  return 'utf-8';
}

/**
 * A file's text, without its byte-order mark. A code page is never guessed, because nearly any
 * bytes are valid in several. `advice` ends the message for a file that is not Unicode.
 */
export function readText(path: string, given?: string, advice = 'save it as UTF-8'): string {
  const bytes = readFileSync(path);
  const encoding = given ?? detectEncoding(bytes);
  const decoder = new TextDecoder(encoding, { fatal: true });
  let text: string;
  try {
    // Streaming avoids a shortcut in some Node.js versions that takes Windows-1252 for Latin-1.
    text = decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (cause) {
    throw new Error(`it is not valid ${encoding}: ${advice}`, { cause });
  }
  if (text.includes('\0')) throw new Error('it is not a text file in UTF-8, UTF-16 or a code page');
  if (text.trim() === '') throw new Error('it is empty');
  return text;
}
