// What the inputs of an edit form show of a document.
import { asDocument } from '../engine/codec-kinds.js';
import { createContext } from '../engine/context.js';
import type { DateRules } from '../engine/conversion.js';
import { elementsIn, entriesIn, innermost } from '../engine/held.js';
import { demandDepth } from '../engine/limits.js';
import { findCodec, type Entry } from '../engine/model-codec.js';
import { isDate, isObject, isScalar } from '../engine/objects.js';
import type { Codec, Held } from '../engine/protocol.js';
import { isSecret } from '../engine/traits.js';
import { demand, demandOptions } from '../errors/declaration.js';
import { ANY } from '../fields/unknown.js';
import { isGiven } from '../patch/given.js';
import type { FormValues } from '../schema/wire-types.js';
import { demandZone } from '../text/time-zone.js';
import { isCheckbox } from './form.js';

/** The time on the clocks of a zone, as a `datetime-local` input takes it. Seconds are there only if it has any. */
function localTextOf(date: Date, timeZone: string | undefined): string {
  const wall = new Date(+date + demandZone(timeZone)(+date));
  return wall.toISOString().replace(/(?::00)?\.000Z$|Z$/, '');
}

/** The inputs of a field without a value. A class that contains itself shows one level. */
function blankOf(codec: Codec, outer: readonly Codec[] = []): unknown {
  const { core } = codec;
  if (isSecret(codec)) return '';
  if (core.kind === 'list') return [];
  if (core.kind === 'record') return {};
  const members = outer.includes(core) ? undefined : asDocument(core)?.members;
  if (!members) return isCheckbox(core) ? false : '';
  return Object.fromEntries(members.map((each) => [each.key, blankOf(each, [...outer, core])]));
}

/** What the inputs show of a value. With `secrets`, it is what they have sent. */
export function show(root: Held, timeZone: string | undefined, secrets = false): unknown {
  const context = createContext();
  context.form = { secrets, timeZone };
  const showPart = (held: Held, depth: number): unknown => {
    if (!secrets && isSecret(held.codec)) return '';
    if (held.value == null) return blankOf(held.codec);
    const { codec, value } = innermost(held.codec, held.value, context);
    if (!isObject(value)) {
      return typeof value === 'boolean' ? value : isScalar(value) ? String(value) : '';
    }
    if (isDate(value)) return localTextOf(value, (codec as DateRules).timeZone ?? timeZone);
    demandDepth(depth);
    // An item is read from its row.
    const entries =
      findCodec(value)?.kind === 'item' ? undefined : entriesIn(codec, value, context);
    const showEntry = (entry: Entry): unknown =>
      secrets && !isGiven(entry, value) ? '' : showPart(entry, depth + 1);
    if (entries) return Object.fromEntries(entries.map((entry) => [entry.key, showEntry(entry)]));
    const elements = elementsIn(codec, value, context);
    if (elements) return elements.map((each) => showPart(each, depth + 1));
    const wire = codec.write(value, context, depth);
    // Nothing can show a file.
    return wire === value ? '' : showPart({ codec: ANY, value: wire }, depth + 1);
  };
  return showPart(root, 0);
}

/**
 * What the inputs of an edit form take, under the keys that `fromForm` reads: text, `datetime-local`
 * text for a date, a boolean for a checkbox, and `''` for no value or a secret.
 * @example useForm({ defaultValues: toFormValues(booking, { timeZone: 'Europe/Berlin' }) })
 */
export function toFormValues<T extends object>(
  document: T,
  options: { readonly timeZone?: string | undefined } = {},
): FormValues<T> {
  const codec = findCodec(document);
  demand(codec?.members, 'toFormValues', 'a document', document);
  demandOptions(options, 'toFormValues', ['timeZone']);
  demandZone(options.timeZone);
  return show({ codec, value: document }, options.timeZone) as FormValues<T>;
}
