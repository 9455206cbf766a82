import { createContext } from '../engine/context.js';
import { FAILED } from '../engine/fault-log.js';
import { CodeGenerator } from '../engine/generator.js';
import { codecOf, isModelClass, type ModelCodec } from '../engine/model-codec.js';
import type { Data } from '../engine/objects.js';
import type { Codec, Context } from '../engine/protocol.js';
import { Routine } from '../engine/routine.js';
import { isSecret } from '../engine/traits.js';
import { nameOf } from '../errors/class-name.js';
import { demand } from '../errors/declaration.js';
import type { Spec } from '../fields/inference.js';
import { elementOf } from '../fields/spec.js';
import { toJsonSchema } from '../schema/json-schema.js';
import type { StandardJsonProps } from '../schema/standard-schema.js';
import { toStandardResult } from '../schema/standard.js';
import type { JsonOf } from '../schema/wire-types.js';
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

const ENCODED = /* @__PURE__ */ createObjectSource('encoded', keepShaped);

type Step<Result> = (source: unknown, context: Context) => Result | typeof FAILED;

/** Reads a source and writes what it has read, both in one generated function. */
function emitStep<Result>(codec: Codec, method: 'write' | 'text'): Step<Result> {
  const generator = new CodeGenerator(ENCODED);
  return generator.compile(
    method === 'write' ? 'encode' : 'stringify',
    'input, context',
    `const depth = -1, value = ${generator.read(codec, 'input')};
    return value === FAILED ? FAILED : ${generator[method](codec, 'value')};`,
  );
}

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
  const interpret: Step<unknown> = (source, context) => {
    const value = context.read(codec, source, 0);
    return value === FAILED ? FAILED : codec.write(value, context, 0);
  };
  const data = new Routine(interpret, () => emitStep(codec, 'write'));
  const text = new Routine<[unknown, Context], unknown>(
    (source, context) => {
      const json = interpret(source, context);
      return json === FAILED ? FAILED : (JSON.stringify(json) ?? 'null');
    },
    () => emitStep(codec, 'text'),
  );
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
      return context.finish(data.run(source, context), subject) as JsonOf<S>;
    },
    stringify(source) {
      const context = createContext(ENCODED);
      return context.finish(text.run(source, context), subject) as string;
    },
    '~standard': {
      version: 1,
      vendor: 'modelwright',
      validate(source) {
        const context = createContext(ENCODED);
        return toStandardResult(data.run(source, context), context, codec);
      },
      jsonSchema: { input: describe, output: describe },
    },
  };
}
