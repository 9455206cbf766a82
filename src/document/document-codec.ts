import {
  compileComparer,
  compileCopier,
  compileDocumentReader,
  compileExporter,
  compileFieldWriter,
  compileInitialiser,
  compilePatcher,
  compileTextWriter,
} from '../compiler/routines.js';
import type { DeclaredKeys, DocumentKind } from '../engine/codec-kinds.js';
import { DECLARED_FORM, JSON_FORM, WIRE } from '../engine/context.js';
import { copyData, sameData } from '../engine/data.js';
import {
  DEFAULTS,
  EXTRAS,
  holdsDefault,
  marksOf,
  type Instance,
} from '../engine/document-state.js';
import { FAILED } from '../engine/fault-log.js';
import { addNotes, notesOf } from '../engine/input-notes.js';
import { notInstance } from '../engine/instance.js';
import { demandDepth } from '../engine/limits.js';
import { codecOf, isInputObject, type Entry, type ModelCodec } from '../engine/model-codec.js';
import { defineHidden, getData, isPlainObject, setOwn, type Data } from '../engine/objects.js';
import type { DocumentPlan, Plan, Planned } from '../engine/plan.js';
import type { Context, Held, JsonSchema, SchemaWriter, Source } from '../engine/protocol.js';
import { Reader, Readers } from '../engine/reader.js';
import { Routine } from '../engine/routine.js';
import { holdsFile, isFile, isSecret, isSecretAsHeld } from '../engine/traits.js';
import { writeData, writeThrough } from '../engine/write-data.js';
import { ANY } from '../fields/unknown.js';
import { isRemovable, removedKeysOf } from '../patch/removal.js';
import { construct, defersDefaults, fillIn, initialise } from './construct.js';
import type { DocumentType } from './declaration.js';
import { describeDocument } from './describe.js';
import { runHook } from './hook.js';
import { Layout } from './layout.js';
import type { Member } from './member.js';
import { patchDocument, patchField, patchMembers } from './patch/patch-document.js';
import { complete, readDocument, readMembers } from './read.js';
import { installSetters } from './setters.js';
import { UNDECLARED } from './undeclared.js';
import { validateDocument, validateMembers } from './validate.js';

type WritingRoutine<Result> = Routine<[Instance, Context, number], Result>;

/** The codec of a document class. Each frequent operation has generated code, or else is interpreted. */
export class DocumentCodec
  extends Layout
  implements ModelCodec, DocumentKind, DeclaredKeys, Planned
{
  /** For today's shape, which a class with an `upgrade` must first bring its input into. */
  private readonly currentReaders: Readers = new Readers(
    (input, context, depth) => readDocument(this, input, context, depth),
    (reader) => compileDocumentReader(this.ownPlan(), reader),
  );
  readonly readers: Readers = this.upgrade
    ? new Readers(
        (input, context, depth) => this.readUpgraded(input, context, depth),
        () => undefined,
      )
    : this.currentReaders;
  readonly initialiser: Routine<[Instance], void> = new Routine(
    (document) => initialise(this, document),
    () => compileInitialiser(this.ownPlan()),
  );
  readonly checker: Reader = new Reader(
    undefined,
    (document, context, depth) => validateDocument(this, document as Instance, context, depth),
    (reader) => compileDocumentReader(this.ownPlan(), reader),
  );
  private readonly patcher = this.createPatcher(false);
  readonly inPlacePatcher = this.createPatcher(true);
  private readonly writer: WritingRoutine<Data> = new Routine(
    (document, context, depth) => this.writeFields(document, context, depth),
    () => compileFieldWriter(this.ownPlan(), this.writer.interpret),
  );
  private readonly textWriter: WritingRoutine<string> = new Routine(
    (document, context, depth) => JSON.stringify(this.writeFields(document, context, depth)),
    () => compileTextWriter(this.ownPlan()),
  );
  /** Does all of `toJSON` in one pass where nothing is in the way, and otherwise gives `undefined`. */
  readonly exporter: Routine<[Instance], Data | undefined> = new Routine(
    (_: Instance): Data | undefined => undefined,
    () => compileExporter(this.ownPlan()),
  );
  readonly copier: Routine<[Instance, number], Instance> = new Routine(
    (document, depth) => this.copyFields(document, depth),
    () => compileCopier(this.ownPlan(), this.copier.interpret),
  );
  readonly comparer: Routine<[Instance, Instance, number], boolean> = new Routine(
    (left, right, depth) => this.compareFields(left, right, depth),
    () => compileComparer(this.ownPlan(), this.comparer.interpret),
  );
  private planned: DocumentPlan | undefined = undefined;

  constructor(owner: DocumentType) {
    super(owner);
    installSetters(owner);
    // A serialiser may revive a document from its prototype and its string keys alone.
    const { allDefaults, keepsExtras } = this;
    if (allDefaults !== undefined) {
      defineHidden(owner.prototype, DEFAULTS, marksOf(allDefaults ^ allDefaults));
    }
    if (keepsExtras) defineHidden(owner.prototype, EXTRAS, Object.freeze({}));
  }

  private createPatcher(isInPlace: boolean): Reader<Instance> {
    return new Reader<Instance>(
      WIRE,
      (change, context, depth, held) =>
        patchDocument(this, change as Data, context, depth, held, isInPlace),
      (reader) => compilePatcher(this.ownPlan(), reader, isInPlace),
    );
  }

  read(input: unknown, context: Context, depth: number): unknown {
    return this.readers.of(context.source).read(input, context, depth);
  }

  private readUpgraded(input: unknown, context: Context, depth: number): unknown {
    const { source } = context;
    const reader = this.currentReaders.of(source);
    if (!source.isJson) return reader.read(input, context, depth);
    const data = this.upgrade!(input, context, depth);
    if (data === FAILED) return data;
    return context.using('isUpgraded', true, () => reader.read(data, context, depth));
  }

  validate(value: unknown, context: Context, depth: number): unknown {
    if (!(value instanceof this.owner)) return notInstance(this.owner, value, context);
    if (context.strictness === 'type') return value;
    const codec = codecOf<DocumentCodec>(value);
    return context.outer
      ? validateDocument(codec, value, context, depth)
      : codec.checker.read(value, context, depth);
  }

  write(value: unknown, context: Context, depth: number): unknown {
    if (!(value instanceof this.owner)) return writeData(value, context, depth);
    const own = codecOf<DocumentCodec>(value);
    const wire =
      context.form.isShaped && value.toJSON !== this.base.toJSON
        ? writeThrough(value, 'toJSON', context, depth)
        : own.serialise(value, context, depth);
    if (own === this || this.owner.unknownKeys !== 'reject' || !isPlainObject(wire)) return wire;
    // This class would refuse to read what a subclass has added.
    const added = own
      .entries(value)
      .flatMap(({ name, key, codec }) =>
        this.declares(key) || (codec !== ANY && this.byName.has(name)) ? [] : key,
      );
    return Object.fromEntries(Object.entries(wire).filter(([key]) => !added.includes(key)));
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
      if ((!secrets && isSecret(member)) || isFile(member)) continue;
      const wire = member.write(value, context, depth + 1);
      if (wire !== undefined || !holdsFile(member)) setOwn(output, member.key, wire);
    }
    for (const key of context.form.writesRemovals ? removedKeysOf(document) : []) {
      const member = this.byKey.get(key);
      if (secrets || (member && !isSecret(member))) setOwn(output, key, null);
    }
    return this.keepsExtras
      ? { ...output, ...(writeData(document[EXTRAS], context, depth) as Data) }
      : output;
  }

  patch(current: unknown, change: Data, context: Context, depth: number): unknown {
    return current instanceof this.owner && context.source === WIRE
      ? codecOf<DocumentCodec>(current).patcher.read(change, context, depth, current)
      : patchDocument(
          current instanceof this.owner ? codecOf(current) : this,
          change,
          context,
          depth,
          current,
        );
  }

  copy(value: unknown, depth: number): unknown {
    if (!(value instanceof this.owner)) return copyData(value, depth);
    return codecOf<DocumentCodec>(value).copier.run(value, depth);
  }

  private copyFields(document: Instance, depth: number): Instance {
    demandDepth(depth);
    const values = this.members.map((member) => member.copy(document[member.name], depth + 1));
    const [defaults, extras] = [document[DEFAULTS]?.bits, copyData(document[EXTRAS], depth)];
    return addNotes(construct(this, { values, defaults, extras, isCopy: true }), notesOf(document));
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
        isDefault: holdsDefault(document, codec.bit),
      })),
      ...extras.map(([key, value]) => ({ name: key, key, codec: ANY, value })),
    ];
  }

  secretsOf(document: Instance): Held[] {
    const secrets = this.members.filter(
      (member) => isSecretAsHeld(member) && document[member.name] != null,
    );
    return secrets.map((codec) => ({ codec, value: document[codec.name] }));
  }

  dropSecrets(document: Instance): void {
    for (const member of this.members) {
      if (isSecretAsHeld(member)) document[member.name] = undefined;
    }
  }

  override mayRead(input: unknown, context: Context): boolean {
    return isInputObject(input) ? !this.misfit(input, context) : input instanceof this.owner;
  }

  misfit(input: unknown, context: Context): Member | undefined {
    if (!isInputObject(input) || (this.upgrade && context.source.isJson)) return undefined;
    return this.members.find((member) => {
      const value = getData(input, member.labelIn(input, context));
      return value === undefined || (value === null && isRemovable(member, context))
        ? !member.mayBeAbsent(context) && member.core.kind !== 'foreign'
        : member.choices && !member.mayRead(value, context);
    });
  }

  plan(source: Source | undefined): Plan | undefined {
    return this.upgrade && source?.isJson ? undefined : this.ownPlan();
  }

  private ownPlan(): DocumentPlan {
    const { owner, base, members, rules, allDefaults, keepsExtras, checker } = this;
    return (this.planned ??= {
      form: 'document',
      owner,
      base,
      members,
      rules,
      allDefaults,
      keepsExtras,
      hiddenKeys: this.hiddenKeys,
      collectionKeys: this.collectionKeys,
      defersDefaults: defersDefaults(this),
      readers: this.currentReaders,
      checker,
      patcher: this.patcher,
      routines: {
        write: this.writer,
        text: this.textWriter,
        copy: this.copier,
        equals: this.comparer,
      },
      resumeReading: (...parameters) => readMembers(this, ...parameters),
      resumeValidating: (...parameters) => validateMembers(this, ...parameters),
      patchField,
      resumePatching: (...parameters) => patchMembers(this, ...parameters),
      complete: (document, context, depth, content) =>
        complete(this, content, context, depth, document),
      fillIn: (document, content) => fillIn(this, document, content),
      runHook: (document, context, depth, standIn) =>
        runHook(this, document, context, depth, standIn),
    });
  }
}
