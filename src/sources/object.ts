import { CodeGenerator, literal } from '../engine/generator.js';
import { canGenerate } from '../engine/configure.js';
import { isValueObject } from '../engine/is-equal-to.js';
import { findCodec, type Entry, type ModelCodec } from '../engine/model-codec.js';
import { getData, isIterable, isObject, isPlainObject, type Data } from '../engine/objects.js';
import { checkedOptions, type ParseOptions } from '../engine/options.js';
import type { Codec, Context, Generator, Shortcut, Source } from '../engine/protocol.js';
import { isSecret } from '../engine/traits.js';
import { toObject } from '../engine/write-data.js';
import { FAILED } from '../engine/fault-log.js';
import type { SourceOptions } from '../schema/standard.js';

function refuseLeak(from: ModelCodec, name: string, target: Codec): never {
  const place = (target as Partial<ModelCodec>).owner?.name ?? 'the target';
  throw new TypeError(
    `${from.owner.name}${name && `.${name}`} is secret, but is not in ${place}: mark it .secret() there too, or leave it out`,
  );
}

type Projection = (instance: Data) => Data;

/** Picks the fields of a class from the instances of another, by property name. */
function createProjection(
  target: Codec,
  from: ModelCodec,
  sample: object,
  mayHoldSecrets: boolean,
): Projection {
  const members = target.members!;
  const declared =
    from.kind === 'item'
      ? from.entries!(sample)!.map((entry) => [entry.name, entry.codec] as const)
      : (from.members ?? []).map((member) => [member.name, member] as const);
  const codecs = new Map<string, Codec>(declared);
  for (const member of mayHoldSecrets ? [] : members) {
    const codec = codecs.get(member.name);
    if (codec && isSecret(codec) && !isSecret(member)) refuseLeak(from, member.name, target);
  }
  if (from.members && canGenerate()) return emitProjection(target, codecs);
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

function emitProjection(target: Codec, codecs: ReadonlyMap<string, Codec>): Projection {
  const generator = new CodeGenerator();
  const entries = target.members!.map(({ name }) => {
    const key = literal(name);
    return `${key}: ${codecs.has(name) ? `input[${key}]` : `${generator.constant(getData)}(input, ${key})`}`;
  });
  return generator.compile('project', 'input', `return { ${entries.join()} };`);
}

/** What an instance of ours, a map or a set holds, in the form that a codec of another kind reads. */
function unwrap(codec: Codec, input: object, context: Context, mayHoldSecrets: boolean): unknown {
  const { kind, owner } = codec as ModelCodec;
  const from = findCodec(input);
  if (kind === 'wrapper' || kind === 'union' || kind === 'any' || kind === 'other') return input;
  // A value object has been through its hooks already.
  if (isValueObject(input) && owner && input instanceof owner) return input;
  if (from?.kind === 'value') {
    return kind === 'int' || kind === 'float'
      ? (input as Data).value
      : (input as { toJSON(): unknown }).toJSON();
  }
  if (from && !mayHoldSecrets && isSecret(from) && !isSecret(codec)) refuseLeak(from, '', codec);
  if (kind === 'item' || (kind !== 'list' && kind !== 'record')) return input;
  if (input instanceof Map) return toObject(input, context);
  const entries = from?.members
    ? undefined
    : from?.kind === 'item'
      ? undefined
      : from?.entries?.(input);
  if (entries) return Object.fromEntries(entries.map(({ name, value }) => [name, value]));
  return isIterable(input) && !Array.isArray(input) ? [...input] : input;
}

/**
 * A source that reads held values by property name. `keep` may answer for an instance of ours
 * first; `mayHoldSecrets` is for what goes into a secret field as a whole.
 */
export function createObjectSource(
  name: string,
  keep?: (codec: Codec, input: object, context: Context, depth: number) => unknown,
  mayHoldSecrets = false,
): Source {
  const projections = new WeakMap<Codec, Map<unknown, Projection>>();
  const inSecret = mayHoldSecrets
    ? undefined
    : createObjectSource(`${name}, in a secret`, keep, true);

  function projectionOf(target: Codec, from: ModelCodec, instance: object): Projection {
    const known = projections.get(target) ?? new Map<unknown, Projection>();
    if (!known.has(from)) {
      projections.set(
        target,
        known.set(from, createProjection(target, from, instance, mayHoldSecrets)),
      );
    }
    return known.get(from)!;
  }

  function read(codec: Codec, given: unknown, context: Context, depth: number): unknown {
    if (codec.isSecret && inSecret) {
      return context.using('source', inSecret, () => codec.read(given, context, depth));
    }
    if (!isObject(given) || isPlainObject(given)) return codec.read(given, context, depth);
    const from = findCodec(given);
    const kept = from && keep?.(codec, given, context, depth);
    if (kept) return kept;
    const isProjected = codec.members && from?.entries?.(given) !== undefined;
    const input = isProjected
      ? projectionOf(codec, from, given)(given as Data)
      : unwrap(codec, given, context, mayHoldSecrets);
    const value = input === FAILED ? FAILED : codec.read(input, context, depth);
    if (from === codec && value !== FAILED) from.copyUndeclared?.(given, value as object, depth);
    return value;
  }

  /** A document's reader takes plain objects, so an instance is projected on its way there. */
  function emitDocument(generator: Generator, codec: Codec, input: string): Shortcut {
    const last: { type: unknown; project: Projection | undefined } = {
      type: undefined,
      project: undefined,
    };
    const learn = (instance: object): boolean => {
      const from = findCodec(instance);
      if (!from?.members || from.keepsExtras || (keep && isShaped(instance, from))) return false;
      last.project = projectionOf(codec, from, instance);
      last.type = instance.constructor;
      return true;
    };
    const memory = generator.constant(last);
    const isPlain = `${input}.constructor === Object`;
    return {
      when: `typeof ${input} === "object" && ${input} !== null && (${isPlain} || ${input}.constructor === ${memory}.type || ${generator.constant(learn)}(${input}))`,
      then: codec.emitRead!(generator, `(${isPlain} ? ${input} : ${memory}.project(${input}))`)!
        .then,
    };
  }

  return {
    name,
    byName: true,
    unknownKeys: 'strip',
    // Items and ORMs hold `null` where a field has no value.
    isEmpty: (codec, input) => input === null && codec.isEmpty(input),
    read,
    emitRead(generator, codec, input) {
      if (codec.members) return emitDocument(generator, codec, input);
      return codec.kind === 'union' && !('discriminator' in codec)
        ? undefined
        : codec.emitRead?.(generator, input);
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

const OBJECT = /* @__PURE__ */ createObjectSource('object');

/**
 * Reads another document, an item or an ORM's entity, by property name, and drops what the class
 * does not declare.
 * @example UserView.parse(user, fromObject())
 */
export function fromObject(options?: ParseOptions): SourceOptions<'object'> {
  return { ...checkedOptions(options), '~source': OBJECT } as SourceOptions<'object'>;
}
