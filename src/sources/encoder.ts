import { compileReader, compileWriter, type WriterCode } from '../compiler/routines.js';
import { orElse } from '../engine/backtrack.js';
import { createContext, PARSED_JSON } from '../engine/context.js';
import { sameData } from '../engine/data.js';
import { FAILED, type Failed } from '../engine/fault-log.js';
import { codecOf, isModelClass, type ModelCodec } from '../engine/model-codec.js';
import { isPlainObject, type Data } from '../engine/objects.js';
import type { Codec, Context } from '../engine/protocol.js';
import { Reader } from '../engine/reader.js';
import { Routine } from '../engine/routine.js';
import { isSecret } from '../engine/traits.js';
import { nameOf } from '../errors/class-name.js';
import { demand } from '../errors/declaration.js';
import type { Spec } from '../fields/inference.js';
import { elementOf } from '../fields/spec.js';
import { toJsonSchema } from '../schema/json-schema.js';
import type { StandardJsonProps } from '../schema/standard-schema.js';
import type { JsonOf } from '../schema/wire-types.js';
import { expectEntities } from './entity.js';
import { createObjectSource, isShaped } from './object.js';

/** Writes responses of one shape. Its methods are bound. */
export interface Encoder<Json> {
  /** Makes it a Standard Schema whose value is the JSON, and a Standard JSON Schema of that. */
  readonly '~standard': StandardJsonProps<Json>;
  /** The JSON of a document, an item, an entity or a plain object. Throws a `ValidationError`. */
  readonly encode: (source: unknown) => Json;
  /** The same as text. */
  readonly stringify: (source: unknown) => string;
}

/** An instance whose class shapes its own output is written by that class, private state and all. */
function keepShaped(codec: Codec, instance: object, context: Context, depth: number): unknown {
  const { owner, members } = codec as ModelCodec;
  const own = codecOf(instance);
  if (!members || !(instance instanceof owner) || !isShaped(instance, own)) return undefined;
  if (own.validate(instance, context, depth) === FAILED) return FAILED;
  const added = own.members!.filter(({ name }) => !members.some((member) => member.name === name));
  if (added.length === 0) return instance;
  const copy = own.copy(instance, depth) as Data;
  for (const { name } of added) copy[name] = undefined;
  return copy;
}

const ENCODED = /* @__PURE__ */ createObjectSource('encoded', true, keepShaped);

/**
 * Writes anything that has the fields of a spec as that spec's JSON: validated, without secrets,
 * and without whatever else it holds.
 * @example encoder(UserView).encode(user)
 */
export function encoder<S extends Spec>(spec: S): Encoder<JsonOf<S>> {
  const codec = elementOf(spec, 'encoder');
  const subject = { codec, name: isModelClass(spec) ? nameOf(spec) : '' };
  demand(
    isModelClass(spec) || !isSecret(codec),
    'encoder',
    'a spec that is not secret as a whole',
    spec,
  );
  const reader = new Reader(
    ENCODED,
    (source, context, depth) => context.read(codec, source, depth),
    (self) => compileReader(codec, self),
  );
  const write: WriterCode<unknown, unknown> = (value, context, depth) =>
    codec.write(value, context, depth);
  const data = new Routine(write, () => compileWriter(codec, 'write'));
  const text = new Routine<Parameters<typeof write>, string>(
    (...parameters) => JSON.stringify(write(...parameters)) ?? 'null',
    () => compileWriter(codec, 'text'),
  );
  const run = <Result>(
    writer: Routine<Parameters<typeof write>, Result>,
    source: unknown,
    context: Context,
  ): Result | Failed => {
    const value = reader.read(expectEntities(source, context, codec), context, 0);
    return value === FAILED ? FAILED : writer.run(value, context, 0);
  };
  // A framework may validate what `encode` has given, as an MCP server does.
  const reread = (json: unknown, context: Context): unknown => {
    const read = (): unknown =>
      context.using('mayLackSecrets', true, () => codec.read(json, context, 0));
    const value =
      isPlainObject(json) || Array.isArray(json)
        ? context.using('source', PARSED_JSON, read)
        : FAILED;
    const again = value === FAILED ? value : codec.write(value, context, 0);
    return sameData(again, json, 0) ? again : FAILED;
  };
  // A response is described as it is written, whichever side a framework asks for.
  const describe: StandardJsonProps<unknown>['jsonSchema']['output'] = (dialect) =>
    toJsonSchema(
      isModelClass(spec) ? { ...subject, codec: codec.core } : subject,
      { ...dialect, io: 'output' },
      true,
    );
  return {
    encode(source) {
      const context = createContext(ENCODED);
      return context.finish(run(data, source, context), subject) as JsonOf<S>;
    },
    stringify(source) {
      const context = createContext(ENCODED);
      return context.finish(run(text, source, context), subject) as string;
    },
    '~standard': {
      version: 1,
      vendor: 'modelwright',
      validate(source) {
        const context = createContext(ENCODED);
        const value = orElse(
          context,
          () => run(data, source, context),
          () => reread(source, context),
        );
        return value === FAILED ? { issues: context.issues(codec) } : { value: value as JsonOf<S> };
      },
      jsonSchema: { input: describe, output: describe },
    },
  };
}
