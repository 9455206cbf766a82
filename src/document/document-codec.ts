import { DECLARED_FORM, JSON_FORM, PROGRAM, WIRE } from '../engine/context.js';
import { copyData, sameData } from '../engine/data.js';
import { FAILED } from '../engine/fault-log.js';
import { notInstance } from '../engine/instance.js';
import { demandDepth } from '../engine/limits.js';
import { codecOf, isInputObject, type Entry, type ModelCodec } from '../engine/model-codec.js';
import { getData, setOwn, type Data } from '../engine/objects.js';
import type {
  Codec,
  Context,
  Generator,
  JsonSchema,
  SchemaWriter,
  Shortcut,
  Source,
} from '../engine/protocol.js';
import { Routine } from '../engine/routine.js';
import { isSecret, isSecretAsHeld } from '../engine/traits.js';
import { writeData, writeThrough } from '../engine/write-data.js';
import { ANY } from '../fields/unknown.js';
import { isCarried } from '../patch/carry.js';
import { construct, initialise } from './construct.js';
import type { DocumentType } from './declaration.js';
import { DEFAULTS, EXTRAS, holdsDefault, type Instance } from './defaults-in-use.js';
import { describeDocument } from './describe.js';
import { emitChecker, emitInitialiser, emitReader, emitScreen } from './generate-input.js';
import {
  emitComparer,
  emitCopier,
  emitExporter,
  emitTextWriter,
  emitWriter,
} from './generate-output.js';
import { emitPatcher, type Patcher } from './generate-patch.js';
import { Layout } from './layout.js';
import type { Member } from './member.js';
import { patchContent, patchDocument } from './patch/patch-document.js';
import { readDocument, validateDocument } from './read.js';
import { installSetters } from './setters.js';
import { UNDECLARED } from './undeclared.js';

type Step<Value, Result = unknown> = Routine<[Value, Context, number], Result>;

/** The codec of a document class. Each frequent operation is a `Routine`: generated, or else interpreted. */
export class DocumentCodec extends Layout implements ModelCodec {
  /** One for each source that the class has been read from, by its name. */
  private readonly readers: Record<string, Step<unknown>> = {};
  readonly parser = this.readerFor(WIRE);
  /** Most classes are read from one source, and looking a reader up by name is slow. */
  private latest = { source: WIRE, reader: this.parser };
  readonly creator = this.readerFor(PROGRAM);
  readonly initialiser: Routine<[Instance], void> = new Routine(
    (document) => initialise(this, document),
    () => emitInitialiser(this),
  );
  readonly checker: Step<Instance> = new Routine(
    (document, context, depth) => validateDocument(this, document, context, depth),
    () => emitChecker(this),
  );
  readonly patcher: Routine<Parameters<Patcher>, unknown> = new Routine(
    (held, change, context, depth, isInPlace) =>
      (isInPlace ? patchContent : patchDocument)(this, held, change, context, depth),
    () => emitPatcher(this, this.patcher.interpret),
  );
  readonly writer: Step<Instance, Data> = new Routine(
    (document, context, depth) => this.writeFields(document, context, depth),
    () => emitWriter(this, this.writer.interpret),
  );
  /** Does all of `toJSON` in one pass where nothing is in the way, and otherwise gives `undefined`. */
  readonly exporter: Routine<[Instance], Data | undefined> = new Routine(
    (_: Instance): Data | undefined => undefined,
    () => emitExporter(this),
  );
  readonly copier: Routine<[Instance, number], Instance> = new Routine(
    (document, depth) => this.copyFields(document, depth),
    () => emitCopier(this, this.copier.interpret),
  );
  readonly comparer: Routine<[Instance, Instance, number], boolean> = new Routine(
    (left, right, depth) => this.compareFields(left, right, depth),
    () => emitComparer(this),
  );
  declare private textWriter: Step<Instance, string> | undefined;

  constructor(owner: DocumentType) {
    super(owner);
    installSetters(owner);
  }

  private readerFor(source: Source): Step<unknown> {
    return (this.readers[source.name] ??= new Routine(
      this.upgrading(source, (input, context, depth) => readDocument(this, input, context, depth)),
      () => this.upgrading(source, emitReader(this, source)),
    ));
  }

  /** Puts the class's `upgrade` in front of a reader, if the source gives JSON. */
  private upgrading(source: Source, read: Codec['read']): Codec['read'] {
    const { upgrade } = this;
    if (!upgrade || !source.isJson) return read;
    return (input, context, depth) => {
      const data = upgrade(input, context, depth);
      return data === FAILED ? data : read(data, context, depth);
    };
  }

  read(input: unknown, context: Context, depth: number): unknown {
    const { source } = context;
    // Only the interpreter keeps the paths of rules that have yet to run.
    if (context.pendingRules) return this.readerFor(source).interpret(input, context, depth);
    if (this.latest.source !== source) this.latest = { source, reader: this.readerFor(source) };
    return this.latest.reader.run(input, context, depth);
  }

  validate(value: unknown, context: Context, depth: number): unknown {
    if (!(value instanceof this.owner)) return notInstance(this.owner, value, context);
    if (context.strictness === 'type') return value;
    const codec = codecOf<DocumentCodec>(value);
    const isUsual = !context.outer && !context.pendingRules;
    return isUsual
      ? codec.checker.run(value, context, depth)
      : validateDocument(codec, value, context, depth);
  }

  write(value: unknown, context: Context, depth: number): unknown {
    if (!(value instanceof this.owner)) return writeData(value, context, depth);
    return context.form.isShaped && value.toJSON !== this.base.toJSON
      ? writeThrough(value, 'toJSON', context, depth)
      : codecOf<DocumentCodec>(value).serialise(value, context, depth);
  }

  /** What `toJSON` writes: the fields, or what an overriding `jsonSerialize` makes of them. */
  serialise(document: Instance, context: Context, depth: number): unknown {
    return context.form.isShaped && document.jsonSerialize !== this.base.jsonSerialize
      ? writeThrough(document, 'jsonSerialize', context, depth)
      : this.writeDeclared(document, context, depth);
  }

  writeDeclared(document: Instance, context: Context, depth: number): Data {
    const { form } = context;
    if (form === JSON_FORM || form === DECLARED_FORM) {
      return this.writer.run(document, context, depth);
    }
    if (!form.itemsByName) return this.writeFields(document, context, depth);
    // An item in a document is written as its row, so that the document can read it back.
    return context.using('form', { ...form, itemsByName: false }, () =>
      this.writeFields(document, context, depth),
    );
  }

  private writeFields(document: Instance, context: Context, depth: number): Data {
    demandDepth(depth);
    const { setOnly, secrets, findsChangedDefaults } = context.form;
    const output: Data = {};
    for (const member of this.members) {
      const value = document[member.name];
      const isDefault = setOnly && holdsDefault(document, member.bit);
      if (
        value === undefined ||
        (isDefault && !(findsChangedDefaults && member.differsFromDefault(value)))
      ) {
        continue;
      }
      if (secrets || !isSecret(member)) {
        setOwn(output, member.key, member.write(value, context, depth + 1));
      }
    }
    return this.keepsExtras
      ? { ...output, ...(writeData(document[EXTRAS], context, depth) as Data) }
      : output;
  }

  patch(current: unknown, change: Data, context: Context, depth: number): unknown {
    return current instanceof this.owner
      ? codecOf<DocumentCodec>(current).patcher.run(current, change, context, depth, false)
      : patchDocument(this, current, change, context, depth);
  }

  copy(value: unknown, depth: number): unknown {
    if (!(value instanceof this.owner)) return copyData(value, depth);
    return codecOf<DocumentCodec>(value).copier.run(value, depth);
  }

  private copyFields(document: Instance, depth: number): Instance {
    demandDepth(depth);
    const values = this.members.map((member) => member.copy(document[member.name], depth + 1));
    const [defaults, extras] = [document[DEFAULTS]?.bits, copyData(document[EXTRAS], depth)];
    return construct(this, { values, defaults, extras, isCopy: true });
  }

  equals(left: unknown, right: unknown, depth: number): boolean {
    const isOwn = (value: unknown): value is Instance =>
      value instanceof this.owner && value.constructor === this.owner;
    if (!isOwn(left) || !isOwn(right)) return sameData(left, right, depth);
    return left === right || this.comparer.run(left, right, depth);
  }

  private compareFields(left: Instance, right: Instance, depth: number): boolean {
    demandDepth(depth);
    return (
      this.members.every(
        (member) =>
          left[member.name] === right[member.name] ||
          member.equals(left[member.name], right[member.name], depth + 1),
      ) && UNDECLARED.equals(left[EXTRAS], right[EXTRAS], depth)
    );
  }

  describe(writer: SchemaWriter): JsonSchema {
    return describeDocument(this, writer);
  }

  copyUndeclared(from: Instance, to: Instance, depth: number): void {
    if (this.keepsExtras) to[EXTRAS] = UNDECLARED.copy(from[EXTRAS], depth);
  }

  entries(document: Instance): Entry[] {
    const extras = Object.entries((document[EXTRAS] ?? {}) as Data);
    return [
      ...this.members.map((codec) => ({
        name: codec.name,
        key: codec.key,
        codec,
        value: document[codec.name],
        isImmutable: codec.isImmutable,
      })),
      ...extras.map(([key, value]) => ({ name: key, key, codec: ANY, value })),
    ];
  }

  secretsOf(document: Instance): unknown[] {
    const secrets = this.members.filter((member) => isSecretAsHeld(member));
    return secrets.map(({ name }) => document[name]).filter((value) => value != null);
  }

  dropSecrets(document: Instance): void {
    for (const member of this.members) {
      if (isSecretAsHeld(member)) document[member.name] = undefined;
    }
  }

  override mayRead(input: unknown, context: Context): boolean {
    return isInputObject(input) ? !this.misfit(input, context) : input instanceof this.owner;
  }

  /** The first field that a glance shows to be wrong: a required key is absent, or a tag differs. */
  misfit(input: unknown, context: Context): Member | undefined {
    if (!isInputObject(input) || (this.upgrade && context.source.isJson)) return undefined;
    return this.members.find((member) => {
      const value = getData(input, member.labelIn(input, context));
      return value === undefined
        ? member.isRequired && member.core.kind !== 'foreign'
        : member.choices && !member.mayRead(value, context);
    });
  }

  /** Code that tells an instance of exactly this class. */
  private emitIsOwn(generator: Generator, value: string): string {
    const owner = generator.constant(this.owner);
    return `${value}?.constructor === ${owner} && ${value} instanceof ${owner}`;
  }

  emitRead(generator: Generator, input: string): Shortcut {
    const { source } = generator;
    const routine = generator.constant(source ? this.readerFor(source) : this.checker);
    return {
      when: source
        ? `typeof ${input} === "object" && ${input} !== null`
        : this.emitIsOwn(generator, input),
      then: `${routine}.run(${input}, context, depth + 1)`,
    };
  }

  emitPatch(generator: Generator, current: string, change: string): Shortcut {
    return {
      when: `${this.emitIsOwn(generator, current)} && ${generator.ownsKeys(change, [])} && !${generator.constant(isCarried)}(${change})`,
      then: `${generator.constant(this.patcher)}.run(${current}, ${change}, context, depth + 1, false)`,
    };
  }

  emitMayRead(generator: Generator, input: string): string | undefined {
    return emitScreen(this, generator, input);
  }

  /** Code for `usual` if a value is of this class and overrides no output, and else for `other`. */
  private emitUnshaped(generator: Generator, value: string, usual: string, other: string): string {
    const unshaped = ['toJSON', 'jsonSerialize'].map(
      (method) => `${value}.${method} === ${generator.constant(this.base[method])}`,
    );
    return `(${this.emitIsOwn(generator, value)} && ${unshaped.join(' && ')} ? ${usual} : ${other})`;
  }

  emitWrite(generator: Generator, value: string): string {
    const parameters = `(${value}, context, depth + 1)`;
    const [writer, self] = [generator.constant(this.writer), generator.constant(this)];
    return this.emitUnshaped(
      generator,
      value,
      `${writer}.run${parameters}`,
      `${self}.write${parameters}`,
    );
  }

  emitText(generator: Generator, value: string): string {
    this.textWriter ??= new Routine(
      (document, context, depth) => JSON.stringify(this.writeFields(document, context, depth)),
      () => emitTextWriter(this),
    );
    const parameters = `(${value}, context, depth + 1)`;
    const other = `(JSON.stringify(${generator.constant(this)}.write${parameters}) ?? "null")`;
    return this.emitUnshaped(
      generator,
      value,
      `${generator.constant(this.textWriter)}.run${parameters}`,
      other,
    );
  }

  emitCopy(generator: Generator, value: string): string {
    const [copier, self] = [generator.constant(this.copier), generator.constant(this)];
    return `(${this.emitIsOwn(generator, value)} ? ${copier}.run(${value}, depth + 1) : ${self}.copy(${value}, depth + 1))`;
  }

  emitEquals(generator: Generator, left: string, right: string): string {
    const areOwn = [left, right].map((value) => this.emitIsOwn(generator, value)).join(' && ');
    const parameters = `(${left}, ${right}, depth + 1)`;
    return `(${left} === ${right} || (${areOwn} ? ${generator.constant(this.comparer)}.run${parameters} : ${generator.constant(this)}.equals${parameters}))`;
  }
}
