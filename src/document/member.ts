import { reachable } from '../engine/checkpoint.js';
import type { FieldCodec } from '../engine/codec.js';
import { Context, FAILED, type Source } from '../engine/context.js';
import { copyData } from '../engine/data.js';
import { findCodec } from '../engine/model-codec.js';
import { isObject } from '../engine/objects.js';
import { DRAFT, PROGRAM } from '../engine/source.js';
import { synchronous } from '../engine/synchronous.js';
import { demand } from '../errors/declaration.js';
import { formatIssue } from '../errors/issue.js';
import type { Declaration } from '../fields/field-class.js';
import type { Bits } from './defaults-in-use.js';

/** One field of one document class. */
export interface Member extends FieldCodec {
  readonly isRequired: boolean;
  /** Only a field with a default has one. */
  readonly bit: Bits | undefined;
  /** The default as it is held, checked once. `undefined` if there is none, or only a factory. */
  readonly constantDefault: () => unknown;
  /** The default of a draft. What a factory gives may be a draft itself. */
  readonly draftDefault: () => unknown;
  /** The default of a document that must be valid, or `FAILED`. */
  readonly readDefault: (context: Context, depth: number) => unknown;
}

/** Whether making a default may be costly or observed, so that it is made only where needed. */
export function hasCostlyDefault({ bit, constantDefault }: Member): boolean {
  const value = constantDefault();
  return value === undefined ? !!bit : isObject(value) && !(Array.isArray(value) && !value.length);
}

/** `place` names the field in a `TypeError`. */
export function createMember(
  place: string,
  name: string,
  { codec, key = name, presence, fallback }: Declaration,
  bit: Bits | undefined,
): Member {
  const { read, validate } = codec;
  const isRequired = presence === 'required';
  const factory =
    typeof fallback === 'function' &&
    ((): unknown => synchronous((fallback as () => unknown)(), 'A default'));
  let constant: unknown;

  function readOrBlame(input: unknown, source: Source): unknown {
    const context = new Context(source);
    const value = read(input, context, 1);
    if (value !== FAILED) return value;
    throw new TypeError(`${place}: give a default that fits: ${formatIssue(context.issues()[0]!)}`);
  }

  function constantDefault(): unknown {
    if (fallback === undefined || factory || constant !== undefined) return constant;
    const value = copyData(readOrBlame(fallback, PROGRAM), 0);
    const shared = reachable(value).find(
      (part) => !findCodec(part) && !Object.isFrozen(part) && copyData(part, 0) === part,
    );
    demand(!shared, `${place}: default`, 'a factory for an object that cannot be copied', shared);
    return (constant = value);
  }

  const draftDefault = (): unknown =>
    factory ? readOrBlame(factory(), DRAFT) : copyData(constantDefault(), 0);

  return {
    name,
    key,
    codec,
    isRequired,
    bit,
    constantDefault,
    draftDefault,

    read: isRequired
      ? read
      : (input, context, depth) =>
          input === undefined || (context.source.convert && codec.isEmpty(input))
            ? undefined
            : read(input, context, depth),

    validate: (value, context, depth) =>
      value === undefined && (!isRequired || context.source.allowsDrafts)
        ? value
        : validate(value, context, depth),

    readDefault: (context, depth) =>
      factory ? context.within(PROGRAM, () => read(factory(), context, depth)) : draftDefault(),
  };
}
