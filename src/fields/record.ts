import { BASE, steps } from '../engine/base-codec.js';
import type { Codec } from '../engine/codec.js';
import { FAILED, type Context } from '../engine/context.js';
import { getOwn, isPlainObject, mapValues, setOwn, type Data } from '../engine/objects.js';
import { patchMember, wireMembers } from '../engine/patch.js';

/** Builds an object from what `read` gives for each key of `data`. `undefined` leaves the key out. */
function readKeys(
  data: Data,
  context: Context,
  depth: number,
  read: (key: string) => unknown,
): unknown {
  if (depth >= context.maxDepth && context.refuses(data, depth)) return FAILED;
  const { faults } = context;
  const values: Data = {};
  for (const key of Object.keys(data)) {
    const value = read(key);
    if (value === FAILED) context.locate(key, depth);
    else if (value !== undefined) setOwn(values, key, value);
    if (!context.maxDepth) break;
  }
  return context.faults !== faults ? FAILED : values;
}

/** With `dropsNull`, a `null` in a patch removes its key even if the element could hold it. */
export const recordCodec = (element: Codec, dropsNull?: boolean): Codec => ({
  ...BASE,
  ...steps(element, (step, isRead) => (input, context, depth) => {
    if (!isPlainObject(input)) return context.mismatch('an object', input);
    const values = readKeys(input, context, depth, (key) => step(input[key], context, depth + 1));
    return isRead || values === FAILED ? values : input;
  }),

  write: (value, depth, form) =>
    isPlainObject(value)
      ? mapValues(value, (member) => element.write(member, depth + 1, form))
      : value,

  patch(current, change, context, depth) {
    const base = isPlainObject(current) ? current : wireMembers(current, depth);
    return readKeys({ ...base, ...change }, context, depth, (key) => {
      const old = getOwn(base, key);
      const own = getOwn(change, key);
      if (own === null && dropsNull) return undefined;
      return base === current || own !== undefined || old === undefined
        ? patchMember(element, old, own, context, depth + 1)
        : element.read(old, context, depth + 1);
    });
  },

  foreign: element.foreign,

  describe: (writer) => ({ type: 'object', additionalProperties: element.describe(writer) }),
});
