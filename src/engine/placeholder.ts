// Input that the library puts among the user's: a value that is parsed already, one that a source has
// made up, or raw input that is still to be completed. No code of the user's ever sees a placeholder.
import { isObject } from './objects.js';
import type { Codec, Context, Source } from './protocol.js';

const IS_PLACEHOLDER: unique symbol = Symbol.for('modelwright.isPlaceholder');

export abstract class Placeholder {
  /** What it stands for. */
  abstract readonly value: unknown;
  /** Two placeholders with the same value and origin are read alike. */
  abstract readonly origin: unknown;

  get [IS_PLACEHOLDER](): true {
    return true;
  }

  // No codec takes an object with a tag for plain data.
  get [Symbol.toStringTag](): string {
    return 'Placeholder';
  }

  /** The value that a codec holds for it, or `FAILED`. */
  abstract readAs(codec: Codec, context: Context, depth: number): unknown;

  /** Only one for raw input has this: the same for what `.preprocess()` or `upgrade` has made of that. */
  withValue?(value: unknown): unknown;

  /** The input for one key, by which a tagged union finds its option. */
  memberAt?(key: string, context: Context): unknown;

  /** Whether a codec must take it for no value. */
  isAbsentFor?(codec: Codec, context: Context): boolean;
}

export const isPlaceholder = (input: unknown): input is Placeholder =>
  isObject(input) && (input as Partial<Placeholder>)[IS_PLACEHOLDER] === true;

/** What an input stands for, whether it is a placeholder or not. */
export const valueOf = (input: unknown): unknown => (isPlaceholder(input) ? input.value : input);

/** Whether a codec hands its whole input on, so that it may get a placeholder. */
export const passesOn = ({ kind }: Codec): boolean => kind === 'wrapper' || kind === 'union';

/** Whether a codec reads the members of its input one by one, so that they may be placeholders. */
export const takesMembers = ({ kind }: Codec): boolean =>
  kind === 'document' || kind === 'record' || kind === 'list';

/** Reads what is no placeholder, and has none inside, from the source that it has come from. */
export const readPlainly = (
  codec: Codec,
  input: unknown,
  context: Context,
  depth: number,
): unknown =>
  context.using('source', context.source.base ?? context.source, () =>
    context.read(codec, input, depth),
  );

const derived = /* @__PURE__ */ new WeakMap<Source, Source>();

/** The same source for input that may be a placeholder, or a container whose members may. */
export function withPlaceholders(base: Source): Source {
  if (base.base) return base;
  const known = derived.get(base);
  if (known) return known;
  const source: Source = {
    ...base,
    name: `${base.name} with placeholders`,
    base,
    // An `upgrade` would see them, and generated code would take them for data.
    isJson: false,
    shortcut: () => undefined,
    isEmpty: (codec, input, context) =>
      (isPlaceholder(input)
        ? input.isAbsentFor?.(codec, context)
        : base.isEmpty?.(codec, input, context)) === true,
    read: (codec, input, context, depth) =>
      isPlaceholder(input)
        ? input.readAs(codec, context, depth)
        : readPlainly(codec, input, context, depth),
  };
  derived.set(base, source);
  return source;
}

/** Reads a container whose members may be placeholders. */
export const readContainer = (
  codec: Codec,
  container: unknown,
  context: Context,
  depth: number,
): unknown =>
  context.using('source', withPlaceholders(context.source), () =>
    codec.read(container, context, depth),
  );

/** As `codec.read`, for an input that may be a placeholder. */
export const readInput = (
  codec: Codec,
  input: unknown,
  context: Context,
  depth: number,
): unknown =>
  isPlaceholder(input)
    ? context.using('source', withPlaceholders(context.source), () =>
        input.readAs(codec, context, depth),
      )
    : codec.read(input, context, depth);
