import { BASE } from '../engine/base-codec.js';
import type { Constant } from '../engine/codec.js';
import type { Context } from '../engine/context.js';
import { demandDepth } from '../engine/limits.js';
import { codecOf, type ModelCodec } from '../engine/model-codec.js';
import type { Data } from '../engine/objects.js';
import { writeThrough } from '../engine/output.js';
import { Routine } from '../engine/routine.js';
import { fill, initialise, instantiate } from './construct.js';
import type { DocumentType } from './declaration.js';
import { DEFAULTS, type Instance } from './defaults-in-use.js';
import { describeDocument } from './describe.js';
import {
  generateChecker,
  generateInitialiser,
  generateParser,
  generateSerialiser,
} from './generate.js';
import { createLayout, type Layout } from './layout.js';
import { patchDocument } from './patch.js';
import { readDocument, validateDocument } from './read.js';
import { installSetters } from './setters.js';
import { serialise, writeFields } from './write.js';

/** A document class as a spec. Each hot operation is a routine, with the interpreter behind it. */
export interface DocumentCodec extends Layout, Omit<ModelCodec, 'owner'> {
  readonly initialiser: Routine<[Instance], void>;
  readonly parser: Routine<[unknown, Context, number], unknown>;
  readonly checker: Routine<[Instance, Context, number], unknown>;
  readonly serialiser: Routine<[Instance, number], Data>;
}

export function documentCodec(owner: DocumentType): DocumentCodec {
  const layout = createLayout(owner);
  const { fields, base } = layout;
  installSetters(owner);

  const routine = <Parameters extends unknown[], Result>(
    interpret: (layout: Layout, ...parameters: Parameters) => Result,
    emit: (layout: Layout) => (...parameters: Parameters) => Result,
  ): Routine<Parameters, Result> =>
    new Routine(interpret.bind(undefined, layout), () => emit(layout));
  const parser = routine(readDocument, generateParser);
  const checker = routine(validateDocument, generateChecker);
  const serialiser = routine(serialise, generateSerialiser);

  /** Code that tells an instance of exactly this class. */
  const emitIsOwn = (value: string, constant: Constant): string =>
    `${value}?.constructor === ${constant(owner)} && ${value} instanceof ${constant(owner)}`;

  // The casts rest on the promise of `ModelCodec`: these operations get instances of this class.
  return {
    // V8 takes these for constants only if the literal does not start with a spread.
    initialiser: routine(initialise, generateInitialiser),
    parser,
    checker,
    serialiser,
    ...layout,
    ...BASE,

    read: (input, context, depth) =>
      context.source.byName
        ? readDocument(layout, input, context, depth)
        : parser.run(input, context, depth),

    validate: (value, context, depth) =>
      context.source.allowsDrafts
        ? validateDocument(layout, value as Instance, context, depth)
        : checker.run(value as Instance, context, depth),

    write(value, depth, form) {
      const document = value as Instance;
      if (!form.isShaped) return writeFields(layout, document, depth, form);
      return document.toJSON === base.toJSON
        ? serialiser.run(document, depth)
        : writeThrough(document, 'toJSON', depth, form);
    },

    patch: (current, change, context, depth) =>
      patchDocument(
        current instanceof owner ? codecOf<DocumentCodec>(current) : layout,
        current,
        change,
        context,
        depth,
      ),

    copy(value, depth) {
      demandDepth(depth);
      const document = value as Instance;
      const values = fields.map(({ name, codec }) => codec.copy(document[name], depth + 1));
      return fill(layout, instantiate(layout, values), values, document[DEFAULTS]?.bits);
    },

    equals(left, right, depth) {
      demandDepth(depth);
      return fields.every(({ name, codec }) =>
        codec.equals((left as Instance)[name], (right as Instance)[name], depth + 1),
      );
    },

    describe: (writer) => describeDocument(layout, writer),

    members: () => fields,

    emitRead: (input, constant, operation) => ({
      when:
        operation === 'read'
          ? `typeof ${input} === "object" && ${input} !== null`
          : emitIsOwn(input, constant),
      then: `${constant(operation === 'read' ? parser : checker)}.run(${input}, context, depth + 1)`,
    }),

    emitWrite: (value, constant) =>
      `(${emitIsOwn(value, constant)} && ${value}.toJSON === ${constant(base.toJSON)} ? ${constant(serialiser)}.run(${value}, depth + 1) : ${BASE.emitWrite(value, constant)})`,
  };
}
