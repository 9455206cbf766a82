// Questions about a codec and all of its parts.
import { asDocument, discriminatorOf, hasDeclaredKeys, type SecretKind } from './codec-kinds.js';
import type { Codec } from './protocol.js';

/**
 * `undefined` means "not in the parts that exist so far": a `field.lazy` names a class that is yet
 * to be declared, or builds a new spec at every level. No held value lies in the other parts, but
 * input may reach them. So only `false` allows a shortcut that is taken for good.
 */
type Trait = (codec: Codec) => boolean | undefined;

interface Finding {
  readonly answer: boolean | undefined;
  /** The lazy parts that were not looked into. The answer holds until data reaches one. */
  readonly openEnds: readonly Codec[];
}

function search(
  codec: Codec,
  test: (part: Codec) => unknown,
  stopsAtFields: boolean,
): Finding | undefined {
  const parts = new Set([codec]);
  const openEnds: Codec[] = [];
  let isComplete = true;
  for (const part of parts) {
    if (part.isOpenEnded) openEnds.push(part);
    else {
      try {
        if (test(part)) return { answer: true, openEnds: [] };
        if (stopsAtFields && (part.kind === 'document' || part.kind === 'item')) continue;
        for (const next of part.parts()) parts.add(next);
      } catch {
        // The same error reaches the user when data gets to that part.
        isComplete = false;
      }
    }
  }
  if (!isComplete) return undefined;
  return { answer: openEnds.length > 0 ? undefined : false, openEnds };
}

function trait(test: (part: Codec) => unknown, stopsAtFields = false): Trait {
  const known = new WeakMap<Codec, Finding | undefined>();
  return (codec) => {
    let finding = known.get(codec);
    if (finding?.answer === undefined && !finding?.openEnds.every((part) => part.isOpenEnded)) {
      known.set(codec, (finding = search(codec, test, stopsAtFields)));
    }
    return finding?.answer;
  };
}

/** Whether only its own code knows what input it takes, so that a source must not convert that. */
export const isOpaque = ({ kind }: Codec): boolean => kind === 'foreign' || kind === 'other';
/** Whether no type is declared for its values. */
export const isUntyped = (codec: Codec): boolean => codec.kind === 'any' || isOpaque(codec);

/** Whether its values are secret, or are lists or maps of secrets. Such a field is not written. */
export const isSecret = /* @__PURE__ */ trait((part) => part.isSecret, true);
/** As `isSecret`, for those with `enumerable: false`. */
export const isHidden = /* @__PURE__ */ trait(
  (part) => (part as Partial<SecretKind>).isHidden,
  true,
);
/** The same at any depth. */
export const holdsHidden = /* @__PURE__ */ trait((part) => (part as Partial<SecretKind>).isHidden);
/** Whether there is a decimal at any depth, which may be equal to one with other text. */
export const holdsDecimal = /* @__PURE__ */ trait((part) => part.kind === 'decimal');
/** Whether a document at any depth has a field that is required, and is a secret or a file. */
export const requiresSecret = /* @__PURE__ */ trait((part) =>
  asDocument(part)?.members.some((member) => member.isRequired && isUnseen(member)),
);
/** Whether there is a secret at any depth. */
export const holdsSecret = /* @__PURE__ */ trait((part) => part.isSecret);
/** As `isSecret`, or a `field.codec` has turned a secret into a value that the library cannot look into. */
export const isSecretAsHeld = /* @__PURE__ */ trait(
  (part) => part.isSecret === true || (part.transforms && part.inner && holdsSecret(part.inner)),
  true,
);
/** Whether reading its held values again could change them. */
export const transforms = /* @__PURE__ */ trait((part) => part.transforms, true);
/** Whether a field itself has a `.preprocess()`. */
export const preprocesses = /* @__PURE__ */ trait((part) => 'preprocess' in part, true);
/** Whether it hands its input to another library's schema, whose output may be no input. */
export const holdsForeign = /* @__PURE__ */ trait((part) => part.kind === 'foreign', true);
/** Whether the wire form of a value depends on more than that value, as a date's does on its format. */
export const convertsOnWrite = /* @__PURE__ */ trait(
  (part) => ['date', 'day', 'bigint'].includes(part.kind) || (part.transforms && part.inner),
  true,
);
/** Whether there is an asynchronous rule at any depth. */
export const awaits = /* @__PURE__ */ trait((part) => asDocument(part)?.awaits);
/** Whether there is a union at any depth. */
export const holdsUnion = /* @__PURE__ */ trait((part) => part.kind === 'union');
/** Whether a held value may be, or have in it, a document. */
export const mayHoldDocument = /* @__PURE__ */ trait(
  (part) => part.kind === 'document' || part.kind === 'item' || isUntyped(part) || part.transforms,
);
/** Whether a held value may be, or have in it, a collection. A `field.instance` may be one. */
export const holdsCollection = /* @__PURE__ */ trait(
  (part) => 'planRefill' in part || (part.kind === 'other' && !part.isFile),
);
/** Whether a document or an item is declared at any depth. */
export const holdsDocument = /* @__PURE__ */ trait(hasDeclaredKeys);
/** Whether a field itself holds a date or a day. */
export const holdsDate = /* @__PURE__ */ trait(
  (part) => part.kind === 'date' || part.kind === 'day',
  true,
);
/** Whether a field itself may hold a file, which is left out wherever it stands. */
export const holdsFile = /* @__PURE__ */ trait((part) => part.isFile, true);
const holdsMoreThanFiles = /* @__PURE__ */ trait(
  (part) => !part.isFile && !['wrapper', 'list', 'record', 'union'].includes(part.kind),
  true,
);
/** Whether its values are files, or lists or maps of files. Such a field is not written. */
export const isFile = (codec: Codec): boolean =>
  holdsFile(codec) === true && !holdsMoreThanFiles(codec);
/** Whether a client never gets its values, and so cannot send them back. */
export const isUnseen = (codec: Codec): boolean =>
  isSecret(codec) === true || holdsFile(codec) === true;
/** Whether there is such a value at any depth. */
export const holdsUnseen = /* @__PURE__ */ trait((part) => part.isSecret === true || part.isFile);
/** Whether a union without a discriminator has such a value in an option. */
export const choosesBySecrets = /* @__PURE__ */ trait(
  (part) => part.kind === 'union' && !discriminatorOf(part) && holdsUnseen(part) !== false,
);
/** Whether a field itself has a `field.bytes`. */
export const holdsBytes = /* @__PURE__ */ trait((part) => part.kind === 'bytes', true);
