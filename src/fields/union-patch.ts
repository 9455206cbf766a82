// A patch to a union. It stays with the option that holds the value, unless it brings another tag.
// If that option refuses it, it moves only to one that loses no member and changes no immutable one.
import { asDocument, hasDeclaredKeys } from '../engine/codec-kinds.js';
import { FAILED } from '../engine/fault-log.js';
import { entriesIn } from '../engine/held.js';
import type { Data } from '../engine/objects.js';
import { valueOf } from '../engine/placeholder.js';
import type { Codec, Context } from '../engine/protocol.js';
import { checkMove } from '../patch/move.js';
import { isParsed, parsed, membersOf } from '../patch/parsed-value.js';
import { holderOf, rankBy } from './union-holder.js';
import { firstFit } from './union-trials.js';

/** Whether a patch gives one of the holder's enum fields a value that only `option` takes. */
function isSelectedByTag(holder: Codec, option: Codec, change: Data, context: Context): boolean {
  const takes = ({ core }: Codec, key: string): boolean | undefined => {
    const tag = asDocument(core)?.members.find((member) => member.key === key && member.choices);
    return tag?.mayRead(valueOf(change[key]), context);
  };
  return Object.keys(change).some(
    (key) => change[key] != null && takes(holder, key) === false && takes(option, key),
  );
}

/** The order in which the options are tried. */
const TIERS = { byTag: 0, currentAndOpen: 1, byUnknownKeys: 2, open: 3 };

/** What a patch makes of a union's value, or `FAILED`. `selected` is the option that a discriminator names. */
export function patchUnion(
  union: Codec & { readonly prefersMostKeys: boolean },
  current: unknown,
  change: Data,
  context: Context,
  depth: number,
  selected?: Codec,
): unknown {
  const holder = isParsed(current) ? undefined : holderOf(union, current, context, depth);
  if (holder && holder === selected) return holder.patch(current, change, context, depth);
  // A value without members, such as a number, is replaced.
  const isMerged = holder !== undefined && entriesIn(holder, current, context) !== undefined;
  const moving = isMerged
    ? parsed({ codec: holder, value: current })
    : isParsed(current)
      ? current
      : undefined;
  const hasOtherTag = (option: Codec): boolean =>
    isMerged && (option === selected || isSelectedByTag(holder, option, change, context));

  const attempt = (option: Codec): unknown => {
    if (option === holder) return option.patch(current, change, context, depth);
    const after = option.patch(moving, change, context, depth);
    if (after === FAILED || !isMerged) return after;
    const move = { codec: holder, before: current, after, target: option };
    return checkMove({ ...move, change: hasOtherTag(option) ? undefined : change }, context, depth);
  };
  if (selected) return attempt(selected);

  const named = isMerged ? change : { ...membersOf(moving, context), ...change };
  const keys = Object.keys(named).filter((key) => named[key] != null);
  const isCurrent = (option: Codec): boolean => isMerged && option === holder;
  const rankOf = (option: Codec): number[] => {
    if (hasOtherTag(option)) return [TIERS.byTag];
    const { core } = option;
    // One that takes any key is the last resort, unless it holds the value.
    if (!hasDeclaredKeys(core)) return [isCurrent(option) ? TIERS.currentAndOpen : TIERS.open];
    const unknown = keys.filter((key) => !core.declares(key));
    return [TIERS.byUnknownKeys, unknown.length, isCurrent(option) ? 0 : 1];
  };
  const candidates =
    moving || union.prefersMostKeys ? rankBy(union.parts(), rankOf) : union.parts();
  const search = { union, input: change, current: valueOf(current), depth, candidates, attempt };
  const favourite = isMerged ? candidates[0] : undefined;
  return firstFit({ ...search, operation: 'patch', refusals: new Map(), favourite }, context);
}
