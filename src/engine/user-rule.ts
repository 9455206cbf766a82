// What all of a user's rules share: checks, class rules, validators and `validate()`.
import { passes } from './backtrack.js';
import { asDocument } from './codec-kinds.js';
import { concealEchoes } from './echoes.js';
import { FAILED, type Failed } from './fault-log.js';
import { MAX_DEPTH, memoryOf } from './limits.js';
import { findCodec, type Entry } from './model-codec.js';
import { isObject } from './objects.js';
import type { Codec, Context, FieldCodec } from './protocol.js';
import { shallowStateOf } from './reachable.js';
import { secretsIn } from './secrets.js';
import { synchronous } from './synchronous.js';
import { isUnseen } from './traits.js';

export type Predicate = (value: unknown, context?: unknown) => unknown;

/** Notes that a user's code is about to see a value, and may change it. */
export function expose(context: Context, value: unknown): void {
  const trial = context.memory?.trial;
  if (trial) trial.isExposed = true;
  context.exposed?.save(value);
}

/** Logs the issues that a user's code threw when it was shown a value. */
export function absorbFrom(error: unknown, seen: unknown, context: Context): Failed {
  const mark = context.count;
  context.absorb(error);
  const secretless = context.memory?.trial?.rehearsal?.secretless;
  concealEchoes(context.since(mark), secretsIn(seen, secretless));
  return FAILED;
}

/** Whether a document in a value lacks a required secret or file, or in a patch, any that may come back. */
function lacksSecret(value: unknown, context: Context, depth: number): boolean {
  if (!isObject(value) || depth > 2 * MAX_DEPTH) return false;
  const known = (memoryOf(context).lacksSecret ??= new Map<object, boolean>());
  if (known.has(value)) return known.get(value)!;
  known.set(value, false);
  const type = findCodec(value);
  // Every field of a patch is optional, and its own rules expect that.
  if (type && asDocument(type)?.patched) return false;
  const isMissing = ({ codec, value, isDefault }: Entry): boolean =>
    (value === undefined || isDefault === true) &&
    isUnseen(codec) &&
    (context.inPatch !== undefined || (codec as FieldCodec).isRequired);
  const lacks =
    (type?.members !== undefined && type.entries!(value)!.some(isMissing)) ||
    shallowStateOf(value).some((member) => lacksSecret(member, context, depth + 1));
  known.set(value, lacks);
  return lacks;
}

/**
 * Whether a user's rule must wait, as the value holds a draft that lacks what its type promises, or a
 * secret that a patch will bring back. The rule then runs when the whole document is validated.
 */
export function holdsDraft(codec: Codec, value: unknown, context: Context, depth: number): boolean {
  if (!isObject(value)) return false;
  const { strictness, source, mayLackSecrets } = context;
  if (strictness === 'full' && mayLackSecrets && lacksSecret(value, context, depth)) return true;
  return (
    (strictness === 'full' ? source.keeps === 'drafts' : strictness === 'draft') &&
    !context.using('strictness', 'declared', () =>
      passes(context, () => codec.validate(value, context, depth)),
    )
  );
}

/** A predicate's answer, or `FAILED` if it threw issues. */
export function ask(predicate: Predicate, value: unknown, context: Context): unknown {
  if (context.strictness === 'type') return true;
  if (isObject(value)) expose(context, value);
  try {
    return Boolean(synchronous(predicate(value), 'A check'));
  } catch (error) {
    return absorbFrom(error, value, context);
  }
}
