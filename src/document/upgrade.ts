// The option `upgrade`, which turns an older stored shape into today's. The function gets a copy.
import type { DocumentKind } from '../engine/codec-kinds.js';
import { copyData } from '../engine/data.js';
import { withholdWords } from '../engine/echoes.js';
import { FAILED } from '../engine/fault-log.js';
import { demandDepth } from '../engine/limits.js';
import { isInputObject } from '../engine/model-codec.js';
import { isObject, isPlainObject, mapValues, propertiesOf, type Data } from '../engine/objects.js';
import type { Codec } from '../engine/protocol.js';
import { convertWith } from '../fields/custom.js';
import { ANY } from '../fields/unknown.js';
import { UPGRADE, type DocumentType } from './declaration.js';

const EAGER_LEVELS = 3;

/** Gives an object a member that is worked out when it is first read. */
function defer(object: Data, key: string, make: () => unknown): void {
  let settled: { value: unknown } | undefined;
  Object.defineProperty(object, key, {
    get: () => (settled ??= { value: make() }).value,
    set: (value: unknown) => (settled = { value }),
  });
}

/**
 * Calls a function with a copy whose deeper objects are only made if it goes there. A whole copy
 * at each level of a recursive class would multiply the input by its depth.
 */
function withLazyCopy(data: Data, run: (copy: Data) => unknown): unknown {
  let isRunning = true;
  const copy = (value: unknown, levels: number, depth: number): unknown => {
    demandDepth(depth);
    if (Array.isArray(value)) return value.map((element) => copy(element, levels, depth + 1));
    if (!isPlainObject(value)) return copyData(value, depth);
    if (levels > 1) return mapValues(value, (member) => copy(member, levels - 1, depth + 1));
    const object = { ...value };
    for (const [key, member] of Object.entries(object)) {
      if (!isObject(member)) continue;
      // Afterwards only the reader goes there, which changes nothing.
      defer(object, key, () => (isRunning ? copy(member, EAGER_LEVELS, depth + 1) : member));
    }
    return object;
  };
  try {
    return run(copy(data, EAGER_LEVELS, 0) as Data);
  } finally {
    isRunning = false;
  }
}

/** What a class's `upgrade` makes of an input, if it has one. */
export function upgraderOf(type: DocumentType, codec: Codec): DocumentKind['upgrade'] {
  const upgrade = type[UPGRADE];
  if (!upgrade) return undefined;
  return (input, context, depth) => {
    if (!isInputObject(input)) return input;
    const data = isPlainObject(input) ? input : propertiesOf(input);
    // The outermost one copies all at once, which holds the input to the limits.
    const given = context.isUpgraded ? data : ANY.read(data, context, depth);
    if (given === FAILED) return given;
    const mark = context.count;
    const run = context.isUpgraded ? (): unknown => withLazyCopy(data, upgrade) : upgrade;
    const result = convertWith(run, given, context);
    if (result === FAILED) withholdWords(codec, mark, context);
    return result;
  };
}
