import { compileProjection } from '../compiler/routines.js';
import { orElse } from '../engine/backtrack.js';
import { asDocument, discriminatorOf, type DocumentKind } from '../engine/codec-kinds.js';
import { canGenerate } from '../engine/configure.js';
import { PROGRAM, WIRE } from '../engine/context.js';
import { FAILED } from '../engine/fault-log.js';
import { addNotes, notesOf } from '../engine/input-notes.js';
import { isValueObject } from '../engine/is-equal-to.js';
import { countCopy } from '../engine/limits.js';
import { findCodec, type Entry, type ModelCodec } from '../engine/model-codec.js';
import {
  getData,
  isIterable,
  isObject,
  isPlainObject,
  isRecord,
  mapValues,
  type Data,
} from '../engine/objects.js';
import { checkedOptions, type ParseOptions } from '../engine/options.js';
import { readContainer } from '../engine/placeholder.js';
import type { Codec, Context, FieldCodec, Held, Shortcut, Source } from '../engine/protocol.js';
import { refuseLeak, wouldLeak } from '../engine/secrets.js';
import { isFile, isSecret, isSecretAsHeld, isUntyped } from '../engine/traits.js';
import { toObject } from '../engine/write-data.js';
import { mayConvertTwice, parsed } from '../patch/parsed-value.js';
import type { SourceOptions } from '../schema/standard.js';
import { toScalar } from './database/driver-values.js';
import { entityReaderOf, expectEntities, fromEntity, readEntity, readRelation } from './entity.js';
import { readJson } from './json-text.js';

const nameOfTarget = (codec: Codec): string => (codec as Partial<ModelCodec>).name ?? 'the target';

/** JSON in an entity, of which nothing undeclared is kept. */
const STORED: Source = { ...WIRE, name: 'stored', unknownKeys: 'strip' };

const STORED_PARSED: Source = { ...STORED, name: 'stored and parsed', isParsed: true };

interface Projection {
  readonly pick: (instance: Data) => Data;
  /** The fields that could repeat a conversion, by name, each with the codec that holds its value. */
  readonly converted: readonly Pick<Entry, 'name' | 'codec'>[];
}

/** The first field of a class that would make a secret of the instance public. */
function leakOf(target: DocumentKind, from: ModelCodec, instance: object): FieldCodec | undefined {
  const codecs = new Map(from.entries!(instance)!.map(({ name, codec }) => [name, codec]));
  return target.members.find((member) => {
    const codec = codecs.get(member.name);
    return codec && wouldLeak(codec, member);
  });
}

/** Picks the fields of a class from the instances of another, by property name. */
function createPicker(
  target: DocumentKind,
  from: ModelCodec,
  isLasting: boolean,
): Projection['pick'] {
  const members = target.members;
  const namesOf = (fields: readonly FieldCodec[]): string[] => fields.map(({ name }) => name);
  const compiled =
    from.members &&
    isLasting &&
    canGenerate() &&
    compileProjection(namesOf(members), namesOf(from.members));
  if (compiled) return compiled;
  return (instance) => {
    const entries = new Map(
      from.members ? [] : from.entries!(instance)?.map(({ name, value }: Entry) => [name, value]),
    );
    return Object.fromEntries(
      members.map(({ name }) => [
        name,
        entries.has(name) ? entries.get(name) : getData(instance, name),
      ]),
    );
  };
}

const convertedEntries = (
  target: DocumentKind,
  from: ModelCodec,
  instance: object,
): Projection['converted'] =>
  from.entries!(instance)!.flatMap(({ name, codec }) => {
    const member = target.members.find((each) => each.name === name);
    return member && mayConvertTwice(codec, member) ? { name, codec } : [];
  });

function readProjected(
  target: DocumentKind,
  { pick, converted }: Projection,
  instance: Data,
  context: Context,
  depth: number,
): unknown {
  const input = pick(instance);
  if (!countCopy(context, instance, input, depth)) return FAILED;
  if (converted.length === 0) return target.read(input, context, depth);
  for (const { name, codec } of converted) {
    input[name] = parsed({ codec, value: input[name] }, true);
  }
  return readContainer(target, input, context, depth);
}

/** What an instance of ours, a map or a set holds, in the form that a codec of another kind reads. */
function unwrap(codec: Codec, input: object, context: Context): unknown {
  const { kind, owner } = codec as ModelCodec;
  const from = findCodec(input);
  if (kind === 'wrapper' || kind === 'union' || isUntyped(codec)) return input;
  // A value object has been through its hooks already.
  if (isValueObject(input) && owner && input instanceof owner) return input;
  if (from?.kind === 'value') {
    return kind === 'int' || kind === 'float'
      ? (input as Data).value
      : (input as { toJSON(): unknown }).toJSON();
  }
  const isCollection = from && !from.members && from.kind !== 'item';
  const hasSecretElements = isCollection && from.secretsOf?.(input).length;
  if (hasSecretElements && !context.isInSecret && !isSecretAsHeld(codec)) {
    refuseLeak(from.name, nameOfTarget(codec));
  }
  if (kind !== 'list' && kind !== 'record') {
    return fromEntity(codec, toScalar(codec, input, context));
  }
  if (input instanceof Map) return toObject(input, context);
  const entries = isCollection ? from.entries?.(input) : undefined;
  if (entries) return Object.fromEntries(entries.map(({ name, value }) => [name, value]));
  return isIterable(input) && !Array.isArray(input) ? [...input] : input;
}

/** Reads an instance of ours that is not projected, such as a collection. */
function readUnwrapped(codec: Codec, given: Held, context: Context, depth: number): unknown {
  const input = unwrap(codec, given.value as object, context);
  if (input === FAILED) return input;
  if (isObject(input) && !countCopy(context, given.value as object, input, depth)) return FAILED;
  const isContainer = codec.kind === 'list' || codec.kind === 'record';
  if (!isContainer || !mayConvertTwice(given.codec, codec)) {
    return codec.read(input, context, depth);
  }
  const element = (value: unknown): unknown =>
    parsed({ codec: given.codec.parts()[0]!, value }, true);
  const parts = Array.isArray(input) ? input.map(element) : mapValues(input as object, element);
  return readContainer(codec, parts, context, depth);
}

/** Reads anything that is not an instance of ours. */
function readData(codec: Codec, given: unknown, context: Context, depth: number): unknown {
  const asHeld = (): unknown => codec.read(given, context, depth);
  if (codec.isRelation) return readRelation(codec, given, context, depth);
  // An entity has the encoded form of a `field.codec`.
  if (codec.transforms && codec.inner && given != null) {
    const stored = context.source.isParsed ? STORED_PARSED : STORED;
    return orElse(context, asHeld, () => readJson(codec, given, context, depth, stored));
  }
  // In a union, a value that fits an option as it is must not be converted for an earlier one.
  if (codec.kind === 'union' && !isObject(given)) {
    return orElse(context, () => context.using('source', PROGRAM, asHeld), asHeld);
  }
  const data = isObject(given) ? given : fromEntity(codec, given);
  if (!isObject(data)) return codec.read(data, context, depth);
  const target = asDocument(codec);
  if (target && isRecord(data)) return readEntity(target, data, context, depth);
  const input = isPlainObject(data)
    ? ((codec as ModelCodec).revive?.(data, context, depth) ?? data)
    : unwrap(codec, data, context);
  if (input === FAILED || (isObject(input) && !countCopy(context, data, input, depth))) {
    return FAILED;
  }
  return codec.read(input, context, depth);
}

/**
 * A source that reads held values by property name. `keep` may answer for an instance of ours first.
 */
export function createObjectSource(
  name: string,
  isParsed: boolean,
  keep?: (codec: Codec, input: object, context: Context, depth: number) => unknown,
): Source {
  const projections = new WeakMap<Codec, Map<unknown, Projection>>();

  /** A projection is remembered only if it leaks nothing wherever it is used. */
  function projectionOf(
    target: DocumentKind,
    from: ModelCodec,
    instance: object,
    isInSecret = false,
  ): Projection {
    const known = projections.get(target) ?? new Map<unknown, Projection>();
    // Each collection may have a validator of its own.
    if (known.has(from) && !from.save) return known.get(from)!;
    const leak = leakOf(target, from, instance);
    if (leak && !isInSecret) refuseLeak(`${from.name}.${leak.name}`, nameOfTarget(target));
    const projection = {
      pick: createPicker(target, from, !leak),
      converted: convertedEntries(target, from, instance),
    };
    if (!leak) projections.set(target, known.set(from, projection));
    return projection;
  }

  function read(codec: Codec, given: unknown, context: Context, depth: number): unknown {
    // An encoder never writes a secret or a file, so its input need not have one.
    if (given == null && keep && depth > 0 && (isSecret(codec) || isFile(codec))) return undefined;
    const from = findCodec(given);
    if (!from || !isObject(given)) return readData(codec, given, context, depth);
    const kept = keep?.(codec, given, context, depth);
    if (kept) return kept;
    const target = asDocument(codec);
    const value =
      target && from.entries?.(given) !== undefined
        ? readProjected(
            target,
            projectionOf(target, from, given, context.isInSecret),
            given as Data,
            context,
            depth,
          )
        : readUnwrapped(codec, { codec: from, value: given }, context, depth);
    if (from !== codec || !isObject(value)) return value;
    from.copyUndeclared?.(given, value, depth);
    return addNotes(value, notesOf(given));
  }

  /** A document's reader takes plain objects, so an instance is projected on its way there. */
  function documentShortcut(codec: DocumentKind): Shortcut {
    // One place in a program mostly gets instances of one class.
    let latest: { readonly type: unknown; readonly project: Projection['pick'] } | undefined;
    const entity = entityReaderOf(codec);
    const other = (input: unknown): unknown => {
      if (!isObject(input)) return input;
      if (input.constructor === Object) {
        const isOdd = codec.upgrade ?? (entity.looksLikeJson(input) || entity.zeroDateIn(input));
        return isOdd ? undefined : input;
      }
      if (notesOf(input)) return undefined;
      if (latest?.type !== input.constructor || !latest) {
        const from = findCodec(input);
        if (!from?.members || from.keepsExtras || (keep && isShaped(input, from))) return undefined;
        if (leakOf(codec, from, input)) return undefined;
        const { pick, converted } = projectionOf(codec, from, input);
        if (converted.length > 0) return undefined;
        latest = { type: input.constructor, project: pick };
      }
      return latest.project(input as Data);
    };
    return { other };
  }

  return {
    name,
    byName: true,
    isParsed,
    unknownKeys: 'strip',
    open: expectEntities,
    // Items and ORMs hold `null` where a field has no value.
    isEmpty: (codec, input) => input === null && codec.isEmpty(input),
    read,
    shortcut(codec) {
      const target = asDocument(codec);
      if (target) return documentShortcut(target);
      return codec.kind === 'union' && !discriminatorOf(codec) ? undefined : {};
    },
  };
}

/** Whether an instance's class overrides how it is written. */
export function isShaped(instance: object, codec: ModelCodec): boolean {
  const { base } = codec as { base?: Data };
  return (
    base !== undefined &&
    ['toJSON', 'jsonSerialize'].some((method) => (instance as Data)[method] !== base[method])
  );
}

const OBJECT = /* @__PURE__ */ createObjectSource('object', false);

/**
 * Reads another document, an item or an ORM's entity, by property name, and drops what the class
 * does not declare.
 * @example UserView.parse(user, fromObject())
 */
export function fromObject(options?: ParseOptions): SourceOptions<'object'> {
  return { ...checkedOptions(options), '~source': OBJECT } as SourceOptions<'object'>;
}
