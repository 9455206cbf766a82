import { ErrorCode } from '../errors/error-code.js';
import { Codec, type Tag } from '../fields/codec.js';
import { Context, demandDepth, FAILED } from '../fields/context.js';
import { deepClone, deepEqual, toWire, type Form } from '../fields/deep.js';
import type { Generator, Shortcut } from '../fields/generator.js';
import type { JsonSchema, SchemaWriter } from '../fields/json-schema.js';
import { codecOfClass, isInputObject, type ModelCodec } from '../fields/model-protocol.js';
import { getOwn, isRecord, setOwn, type Data } from '../fields/objects.js';
import { Routine } from '../fields/routine.js';
import { declareMembers, declarers, type DocumentType } from './declaration.js';
import { DEFAULTS, holdsDefault, marksOf, type Bits, type Instance } from './defaults-in-use.js';
import {
  generateChecker,
  generateInitialiser,
  generateParser,
  generateSerialiser,
} from './generate.js';
import { runHook } from './hook.js';
import type { Member } from './member.js';
import { mergeDocument } from './patch.js';
import { installSetters } from './setters.js';

export const codecOf = (document: object): DocumentCodec =>
  codecOfClass(document.constructor as DocumentType);

/** Everything that one document class knows about itself, and its interpreter. */
export class DocumentCodec extends Codec implements ModelCodec {
  readonly members: readonly Member[];
  readonly byName: ReadonlyMap<unknown, Member>;
  readonly keys: ReadonlySet<string>;
  readonly rejectsUnknownKeys: boolean;
  /** `Document.prototype`, to tell whether a hook is overridden. */
  readonly base: Data;
  /** The marks of a blank draft. `undefined` if no field has a default. */
  readonly allDefaults: Bits | undefined;
  /** While `construct` runs: the values, so that the constructor calls no default's factory. */
  handed: readonly unknown[] | undefined = undefined;

  readonly initialiser = new Routine(
    () => generateInitialiser(this),
    this.initialiseFields.bind(this),
  );
  readonly parser = new Routine(() => generateParser(this), this.interpret.bind(this));
  readonly checker = new Routine(() => generateChecker(this), this.checkFields.bind(this));
  readonly serialiser = new Routine(() => generateSerialiser(this), this.writeJson.bind(this));

  constructor(readonly owner: DocumentType) {
    super();
    const members = (this.members = declareMembers(owner));
    this.byName = new Map(members.map((member) => [member.name, member]));
    this.keys = new Set(members.map(({ key }) => key));
    this.rejectsUnknownKeys = owner.unknownKeys === 'reject';
    this.base = declarers(owner)[0]!.prototype;
    const bits = members.flatMap(({ bit }) => bit ?? []);
    this.allDefaults = bits.length > 0 ? bits.reduce((all, bit) => all | bit) : undefined;
    installSetters(owner);
  }

  read(input: unknown, context: Context, depth: number): unknown {
    return context.mode === 'parse'
      ? this.parser.run(input, context, depth)
      : this.interpret(input, context, depth);
  }

  interpret(input: unknown, context: Context, depth: number): unknown {
    if (input instanceof this.owner) return this.readInstance(input, context, depth);
    const isWire = context.mode === 'parse';
    if (context.held || !isInputObject(input)) {
      return context.mismatch(
        isWire && !isRecord(input) ? 'an object' : `an instance of ${this.owner.name}`,
        input,
      );
    }
    if (depth >= context.maxDepth) return context.tooDeep();

    const { members } = this;
    const { faults } = context;
    const values = new Array<unknown>(members.length);
    let defaults = this.allDefaults;
    for (let index = 0; index < members.length; index++) {
      const member = members[index]!;
      const label = isWire ? member.key : member.name;
      let value = member.read(getOwn(input, label), context, depth + 1);
      if (member.bit !== undefined) {
        if (value === undefined) value = member.readDefault(context, depth + 1);
        else defaults! ^= member.bit;
      }
      if (value === FAILED) context.locate(label, depth);
      values[index] = value;
    }
    if (!isWire || this.rejectsUnknownKeys) this.refuseUnknown(Object.keys(input), context, depth);
    return context.faults === faults
      ? this.validate(this.construct(values, defaults), context)
      : FAILED;
  }

  private readInstance(document: Instance, context: Context, depth: number): unknown {
    const { mode } = context;
    if (mode === 'set') return document;
    const codec = codecOf(document);
    if (mode === 'check') return codec.checker.run(document, context, depth);
    if (context.held) return codec.checkFields(document, context, depth);
    if (context.within('check', () => codec.checker.run(document, context, depth)) === FAILED) {
      return FAILED;
    }
    return mode === 'parse' ? codec.clone(document, depth) : document;
  }

  checkFields(document: Instance, context: Context, depth: number): unknown {
    if (depth >= context.maxDepth) return context.tooDeep();
    const { faults } = context;
    for (const member of this.members) {
      context.readMember(member, document[member.name], member.name, depth);
    }
    return context.faults === faults ? this.validate(document, context) : FAILED;
  }

  refuseUnknown(labels: readonly string[], context: Context, depth: number): void {
    const known = context.mode === 'parse' ? this.keys : this.byName;
    for (const label of labels) {
      if (known.has(label)) continue;
      context.fail(ErrorCode.noSuchProperty, 'is not a declared field');
      context.locate(label, depth);
    }
  }

  validate(document: Instance, context: Context): unknown {
    return document.validate === this.base.validate ? document : runHook(this, document, context);
  }

  /** Constructs first and fills in afterwards, so that no field initialiser undoes the data. */
  construct(values: readonly unknown[], defaults: Bits | undefined): Instance {
    const { members } = this;
    let document: Instance;
    this.handed = values;
    try {
      document = new this.owner();
    } finally {
      this.handed = undefined;
    }
    for (let index = 0; index < members.length; index++) {
      if (values[index] !== undefined) document[members[index]!.name] = values[index];
    }
    if (defaults !== undefined) document[DEFAULTS] = marksOf(defaults);
    return document;
  }

  /** As `construct`, but a field without a value loses what the constructor gave it. */
  constructExactly(values: readonly unknown[], defaults: Bits | undefined): Instance {
    const document = this.construct(values, defaults);
    this.members.forEach(({ name }, index) => (document[name] = values[index]));
    return document;
  }

  initialiseFields(document: Instance): void {
    const { members, handed } = this;
    this.handed = undefined;
    for (let index = 0; index < members.length; index++) {
      const member = members[index]!;
      document[member.name] =
        member.bit === undefined
          ? undefined
          : handed && member.hasCostlyDefault
            ? handed[index]
            : member.draftDefault();
    }
    if (this.allDefaults !== undefined) document[DEFAULTS] = marksOf(this.allDefaults);
  }

  override write(value: unknown, depth: number, form: Form): unknown {
    if (!(value instanceof this.owner)) return toWire(value, depth, form);
    const codec = codecOf(value);
    return form === 'fields' || form === 'set'
      ? codec.writeFields(value, depth, form)
      : codec.serialiser.run(value, depth);
  }

  /** What `toJSON` gives: the declared fields, or else what an overriding method makes of them. */
  writeJson(document: Instance, depth: number): Data {
    if (document.jsonSerialize === this.base.jsonSerialize) {
      return this.writeFields(document, depth, 'json');
    }
    return toWire((document.jsonSerialize as () => unknown)(), depth, 'json') as Data;
  }

  writeFields(document: Instance, depth: number, form: Form): Data {
    demandDepth(depth);
    const output: Data = {};
    for (const { name, key, codec, bit } of this.members) {
      const value = document[name];
      if (value === undefined || (form === 'set' && holdsDefault(document, bit))) continue;
      setOwn(output, key, codec.write(value, depth + 1, form));
    }
    return output;
  }

  clone(document: Instance, depth: number): Instance {
    demandDepth(depth);
    const values = this.members.map(({ name }) => deepClone(document[name], depth + 1));
    return this.constructExactly(values, document[DEFAULTS]?.bits);
  }

  equals(left: Instance, right: Instance, depth: number): boolean {
    demandDepth(depth);
    return this.members.every(({ name }) => deepEqual(left[name], right[name], depth + 1));
  }

  override merge(current: unknown, patch: Data, context: Context, depth: number): unknown {
    return mergeDocument(this, current, patch, context, depth);
  }

  override tag(nameOrKey: string): Tag | undefined {
    const member = this.members.find(({ key }) => key === nameOrKey) ?? this.byName.get(nameOrKey);
    const values = member?.codec.choices();
    return member && values && { name: member.name, key: member.key, values };
  }

  describe(writer: SchemaWriter): JsonSchema {
    return writer.recursive(this, this.owner.name, () => {
      const properties: Data = {};
      const required: string[] = [];
      for (const member of this.members) {
        const { name, key, codec, bit } = member;
        const schema = writer.member(name, codec);
        const constant = schema.$ref ? undefined : member.constantDefault;
        const fallback = constant === undefined ? schema.default : codec.write(constant, 1, 'json');
        setOwn(properties, key, { ...schema, default: fallback });
        const isAlwaysWritten = writer.side === 'output' && bit !== undefined;
        if (isAlwaysWritten || member.read(undefined, new Context('parse'), 1) === FAILED) {
          required.push(key);
        }
      }
      return {
        type: 'object',
        properties,
        required: required.length > 0 ? required : undefined,
        additionalProperties: this.rejectsUnknownKeys ? false : undefined,
      };
    });
  }

  override emitRead(generator: Generator, input: string): Shortcut {
    if (generator.mode === 'parse') {
      return {
        when: `typeof ${input} === "object" && ${input} !== null`,
        then: `${generator.constant(this.parser)}.run(${input}, context, depth + 1)`,
      };
    }
    return {
      when: this.emitIsExact(generator, input),
      then:
        generator.mode === 'check'
          ? `${generator.constant(this.checker)}.run(${input}, context, depth + 1)`
          : undefined,
    };
  }

  override emitWrite(generator: Generator, value: string): string {
    const fast = `${generator.constant(this.serialiser)}.run(${value}, depth + 1)`;
    return `(${this.emitIsExact(generator, value)} ? ${fast} : ${super.emitWrite(generator, value)})`;
  }

  private emitIsExact(generator: Generator, value: string): string {
    const owner = generator.constant(this.owner);
    return `${value}?.constructor === ${owner} && ${value} instanceof ${owner}`;
  }
}
