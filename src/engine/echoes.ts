// A user's code sees secrets, and may repeat one in a message.
import { STORED_FORM } from './context.js';
import { restrict, type Fault } from './fault.js';
import { tryWrite } from './held.js';
import { findCodec } from './model-codec.js';
import { bytesOf, isDate, isScalar } from './objects.js';
import type { Codec, Context, Held } from './protocol.js';
import { reachable, shallowStateOf } from './reachable.js';
import { holdsSecret, transforms } from './traits.js';

// Shorter text turns up in any sentence by chance.
const MIN_ECHO_LENGTH = 3;

// A message that repeats binary data has its start.
const MAX_ECHO_BYTES = 256;

/** The start of a typed array: each number, and its bytes as hex and as text. */
function textsOfBytes(view: ArrayBufferView): unknown[] {
  const start = bytesOf(view).subarray(0, 8);
  const hex = Array.from(start, (byte) => byte.toString(16).padStart(2, '0')).join('');
  const numbers = [...((view as Partial<Uint8Array>).subarray?.(0, MAX_ECHO_BYTES) ?? [])];
  return [...numbers, start.join(), hex, new TextDecoder().decode(start, { stream: true })];
}

/** What a message may have of a secret: its values as they are held and stored, and the keys that are data. */
function textsOf(secret: Held): string[] {
  const stored = tryWrite(secret, STORED_FORM);
  const withKeys = reachable([secret.value, transforms(secret.codec) ? stored : undefined]);
  return [...withKeys, ...reachable([stored])]
    .flatMap((object): unknown[] => {
      if (isDate(object)) return [String(object)];
      if (ArrayBuffer.isView(object)) return textsOfBytes(object);
      const hasDataKeys = withKeys.has(object) && !findCodec(object);
      return [...(hasDataKeys ? shallowStateOf(object) : []), ...(Object.values(object) as [])];
    })
    .flatMap((value) => (isScalar(value) && typeof value !== 'boolean' ? String(value) : []))
    .filter((text) => text.length >= MIN_ECHO_LENGTH)
    .flatMap((text) => [text, JSON.stringify(text).slice(1, -1)]);
}

/** Withholds each message that a user's code has worded, if it repeats one of the secrets that the code has seen. */
export function concealEchoes(faults: readonly Fault[], secrets: readonly Held[]): void {
  if (faults.every(({ text }) => typeof text === 'string')) return;
  const texts = [...new Set(secrets.flatMap(textsOf))];
  for (const fault of faults) {
    const words = typeof fault.text === 'string' ? '' : fault.text(false, false);
    if (texts.some((text) => words.includes(text))) restrict(fault, 'secret');
  }
}

/** Withholds the words since a mark if a class holds any secret. For code that sees it before it can be told apart. */
export function withholdWords(codec: Codec, mark: number, context: Context): void {
  if (!holdsSecret(codec)) return;
  for (const fault of context.since(mark)) restrict(fault, 'secret');
}
