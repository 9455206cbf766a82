// What keeps secrets where they are: out of messages, and out of places that are not secret.
import { restrict, type Fault } from './fault.js';
import { findCodec } from './model-codec.js';
import type { Codec, Context, Held } from './protocol.js';
import { reachable } from './reachable.js';
import { holdsSecret, isSecretAsHeld } from './traits.js';

/**
 * Decides whether a fault may quote the input, by the innermost codec that it has passed. Every
 * fault passes its operation's own codec at the latest, before it is worded.
 */
export function conceal(fault: Fault, codec: Codec): Fault {
  if (fault.disclosure === 'open') return fault;
  if (holdsSecret(codec) === false) return restrict(fault, 'open');
  // JSON that is sent in place of a query becomes one long key, which would show its secrets.
  const { path } = fault;
  const isOddKey = fault.rule === 'unknownKey' && /[^\p{L}\w$.-]/u.test(String(path.at(-1) ?? ''));
  if (isOddKey) path[path.length - 1] = '…';
  return restrict(fault, isSecretAsHeld(codec) ? 'secret' : 'quiet');
}

/** Withholds the words of a fault from inside a secret, and cuts its path before any key that is data. */
export function concealWhole(fault: Fault, codec: Codec, context: Context): void {
  let part: Codec | undefined = codec;
  const end = fault.path.findIndex((key) => {
    const { core } = part!;
    part = core.codecAt?.(key, context);
    return !part || !(core.kind === 'list' || (part.inner && core.kind === 'document'));
  });
  if (end !== -1) Object.assign(fault, { path: fault.path.slice(0, end), isCut: true });
  restrict(fault, 'secret');
}

/** The secrets of all documents, items and collections in a value. `secretless` remembers where there are none. */
export function secretsIn(value: unknown, secretless?: Set<object>): Held[] {
  const objects = [...reachable(value, secretless)];
  const secrets = objects.flatMap((object) => findCodec(object)?.secretsOf?.(object) ?? []);
  if (secrets.length === 0) for (const object of objects) secretless?.add(object);
  return secrets;
}

/** Whether moving a value that one codec holds to another would make a secret public. */
export const wouldLeak = (from: Codec, to: Codec, context?: Context): boolean =>
  isSecretAsHeld(from) === true && !context?.isInSecret && !isSecretAsHeld(to);

/** Refuses to read the secret of one class into a place that is not secret. */
export function refuseLeak(from: string, to: string): never {
  throw new TypeError(
    `${from} is secret, but is not in ${to}: mark it .secret() there too, or leave it out`,
  );
}

/** A copy of a held value, without the secrets of the instances in it. */
export function copyWithoutSecrets(codec: Codec, value: unknown): unknown {
  const copy = codec.copy(value, 1);
  const originals = reachable(value);
  for (const object of reachable(copy)) {
    if (!originals.has(object)) findCodec(object)?.dropSecrets?.(object);
  }
  return copy;
}
