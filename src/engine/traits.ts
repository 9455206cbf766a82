// Questions about a codec and all of its parts. Each answer is worked out once.
import type { Codec } from './protocol.js';

/** `undefined` while a `field.lazy` in the codec names a class that does not exist yet. */
type Trait = (codec: Codec) => boolean | undefined;

const MAX_PARTS = 10_000;

function trait(test: (part: Codec) => unknown, stopsAtFields?: boolean): Trait {
  const known = new WeakMap<Codec, boolean | undefined>();
  return (codec) => {
    let answer = known.get(codec);
    if (answer !== undefined) return answer;
    answer = false;
    const parts = new Set([codec]);
    for (const part of parts) {
      if (test(part) || known.get(part)) {
        answer = true;
        break;
      }
      const hasFields = part.kind === 'document' || part.kind === 'item';
      if ((stopsAtFields && hasFields) || known.get(part) === false) continue;
      try {
        for (const next of part.parts()) parts.add(next);
      } catch {
        // The same error reaches the user when data gets to that part.
        answer = undefined;
      }
      // A lazy spec that builds a new one at each level has no end.
      if (parts.size > MAX_PARTS) break;
    }
    known.set(codec, answer);
    return answer;
  };
}

/** Whether its values are secret, or are lists or maps of secrets. Such a field is hidden whole. */
export const isSecret = /* @__PURE__ */ trait((part) => part.isSecret, true);
/** Whether there is a secret at any depth. */
export const holdsSecret = /* @__PURE__ */ trait((part) => part.isSecret);
/** Whether reading its held values again could change them. */
export const transforms = /* @__PURE__ */ trait((part) => part.transforms, true);
/** Whether it hands its input to another library's schema, whose output may be no input. */
export const holdsForeign = /* @__PURE__ */ trait((part) => part.transforms && !part.inner, true);
/** Whether there is an asynchronous rule at any depth. */
export const awaits = /* @__PURE__ */ trait((part) => part.awaits);
/** Whether there is a union at any depth. */
export const holdsUnion = /* @__PURE__ */ trait((part) => part.kind === 'union');
