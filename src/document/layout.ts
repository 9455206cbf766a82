import { looksBare, type Allocator } from '../engine/bare.js';
import { BaseCodec } from '../engine/base-codec.js';
import { FAILED } from '../engine/fault-log.js';
import type { Key } from '../engine/fault.js';
import { isObject, setOwn, type Data } from '../engine/objects.js';
import { passedIn } from '../engine/output.js';
import type { Codec, Context } from '../engine/protocol.js';
import { callOut, handOver } from '../engine/reentry.js';
import { synchronous } from '../engine/synchronous.js';
import { isSecret } from '../engine/traits.js';
import { ask, expose, holdsDraft } from '../engine/user-rule.js';
import { ErrorCode } from '../errors/error-code.js';
import { RecordCodec } from '../fields/record.js';
import { ANY } from '../fields/unknown.js';
import { declareMembers, declarers, OMITTED, RULES } from './declaration.js';
import type { ClassRule, DocumentType } from './declaration.js';
import { DEFAULTS, EXTRAS, marksOf, type Bits, type Instance } from './defaults-in-use.js';
import type { Member } from './member.js';

/** The codec of the undeclared keys that a class keeps. */
export const UNDECLARED: Codec = /* @__PURE__ */ new RecordCodec(ANY);

/** What a document class declares, and the steps that its interpreter and generated code share. */
export abstract class Layout extends BaseCodec {
  readonly kind = 'document';
  readonly members: readonly Member[];
  readonly byName: ReadonlyMap<unknown, Member>;
  readonly byKey: ReadonlyMap<unknown, Member>;
  readonly rules: readonly ClassRule[];
  readonly awaits: boolean;
  readonly keepsExtras: boolean;
  /** `Document.prototype`, to tell whether a method is overridden. */
  readonly base: Data;
  /** The marks of a blank draft. `undefined` if no field has a default. */
  readonly allDefaults: Bits | undefined;
  /** Whether constructing the class runs no code of the user's. It may be unknown until one has been made. */
  isBare: boolean | undefined;
  /** Whether it is known what its constructors read. */
  isStudied: boolean;
  /** The constructor that generated code uses for a bare class. */
  allocator: Allocator | undefined = undefined;
  /** The same for the interpreter, which adds the properties itself. */
  private readonly Blank: Allocator;
  isSynchronous = false;
  standard: unknown = undefined;

  constructor(readonly owner: DocumentType) {
    super();
    const members = (this.members = declareMembers(owner));
    this.byName = new Map(members.map((member) => [member.name, member]));
    this.byKey = new Map(members.map((member) => [member.key, member]));
    this.rules = owner[RULES] ?? [];
    this.awaits = this.rules.some(({ isAsync }) => isAsync);
    this.keepsExtras = owner.unknownKeys === 'keep';
    const [root] = declarers(owner);
    this.base = root!.prototype;
    this.isBare = looksBare(owner, root);
    this.isStudied = this.isBare === true;
    this.Blank = Object.assign(function () {}, {
      prototype: owner.prototype,
    }) as unknown as Allocator;
    const bits = members.flatMap(({ bit }) => bit ?? []);
    this.allDefaults = bits.length > 0 ? bits.reduce((all, bit) => all | bit) : undefined;
  }

  override parts(): readonly Codec[] {
    return this.members;
  }

  codecAt(key: Key, { source }: Context): Codec | undefined {
    const member = (source.byName ? this.byName : this.byKey).get(key);
    const { aliasOf } = source;
    const aliased = aliasOf && this.members.find((each) => aliasOf(each.key) === key);
    return member ?? aliased ?? (this.keepsExtras && !source.unknownKeys ? ANY : undefined);
  }

  /** Refuses the keys of an input that no field declares, or gives them if the class keeps them. */
  readUndeclared(input: Data, context: Context, depth: number): unknown {
    const policy = context.source.unknownKeys ?? this.owner.unknownKeys;
    const extras: Data = {};
    let result: unknown = extras;
    for (const key of policy === 'strip' ? [] : Object.keys(input)) {
      const codec = this.codecAt(key, context);
      // A field that was left out on purpose must not come back as an extra.
      if (codec === ANY && !this.owner[OMITTED]?.includes(key)) {
        const value = context.readMember(ANY, input[key], key, depth);
        if (value === FAILED) result = FAILED;
        else if (value !== undefined) setOwn(extras, key, value);
      } else if (!codec) {
        context.fail('unknownKey', 'is not a declared field');
        result = context.locate(key, context.count - 1);
      }
      if (result === FAILED && context.stopped) break;
    }
    return result;
  }

  /** Runs each class rule whose fields have valid values. `values` has one for each member. */
  applyRules(
    values: readonly unknown[],
    input: object | undefined,
    context: Context,
    depth: number,
  ): boolean {
    let holds = true;
    for (const rule of context.strictness === 'full' ? this.rules : []) {
      if (context.stopped || (rule.isAsync && !context.awaits)) continue;
      const members = rule.names.map((name) => this.byName.get(name)!);
      const given = members.map((member) => values[this.members.indexOf(member)]);
      const isReady = given.every(
        (value, index) =>
          value !== undefined &&
          value !== FAILED &&
          !holdsDraft(members[index]!, value, context, depth + 1),
      );
      if (!isReady) continue;
      const fields = Object.fromEntries(rule.names.map((name, index) => [name, given[index]]));
      if (this.applyRule(rule, fields, input, context, depth) === FAILED) holds = false;
    }
    return holds;
  }

  private applyRule(
    rule: ClassRule,
    fields: Data,
    input: object | undefined,
    context: Context,
    depth: number,
  ): unknown {
    const mark = context.count;
    if (!rule.isAsync) {
      const verdict = ask(rule.test, fields, context, depth);
      return verdict === true || this.blameRule(rule, mark, input, context);
    }
    this.blameRule(rule, mark, input, context);
    context.since(mark)[0]!.test = () => rule.test(fields, context.options?.context);
    context.limit++; // It is no fault yet.
    return true;
  }

  /** Puts a rule's message, or else what it threw since `mark`, under its first field. */
  blameRule(rule: ClassRule, mark: number, input: object | undefined, context: Context): unknown {
    if (context.count === mark) context.fail('custom', rule.message, {}, ErrorCode.disallowedValue);
    const isHidden = rule.names.some((name) => isSecret(this.byName.get(name)!));
    for (const fault of context.since(mark)) fault.isSecret ||= isHidden;
    return context.locate(this.byName.get(rule.names[0])!.labelIn(input, context), mark);
  }

  /** Runs a document's own `validate()`, if it has one. Gives the document, or `FAILED`. */
  runHook(document: Instance, context: Context, depth: number): unknown {
    if (document.validate === this.base.validate || context.strictness !== 'full') return document;
    if (holdsDraft(this, document, context, depth)) return document;
    expose(context, depth);
    try {
      synchronous(
        callOut({ subject: document, context, depth, isOutput: false }, 'validate'),
        'validate()',
      );
      return document;
    } catch (error) {
      return this.blameHook(error, context);
    }
  }

  /** As `runHook`, for a held document. One that an override of the output shows again has passed. */
  runHookOnce(document: Instance, context: Context, depth: number): unknown {
    if (document.validate === this.base.validate || context.strictness !== 'full') return document;
    if ((depth > 0 || context.outer) && passedIn(context).has(document)) return document;
    const result = this.runHook(document, context, depth);
    if (result !== FAILED && depth > 0) passedIn(context).add(document);
    return result;
  }

  blameHook(error: unknown, context: Context): unknown {
    const mark = context.count;
    context.absorb(error);
    // The hook speaks of properties, but paths follow the input.
    for (const { path } of context.since(mark)) {
      const member = this.byName.get(path[0]);
      if (member) path[0] = member.labelIn(undefined, context);
    }
    return FAILED;
  }

  /**
   * Constructs first and fills in afterwards, so that no field initialiser undoes the data.
   * A field without a value keeps what the constructor gave it, unless the document `isExact`.
   */
  construct(
    values: readonly unknown[],
    defaults: Bits | undefined,
    extras: unknown,
    isExact: boolean,
  ): Instance {
    const { members, isBare } = this;
    const document: Instance = isBare
      ? new this.Blank()
      : this.runConstructors(values, defaults, isExact);
    for (let index = 0; index < members.length; index++) {
      const value = values[index];
      if (isBare || isExact || value !== undefined) document[members[index]!.name] = value;
    }
    if (defaults !== undefined) document[DEFAULTS] = marksOf(defaults);
    if (this.keepsExtras) document[EXTRAS] = extras ?? {};
    return document;
  }

  private runConstructors(
    values: readonly unknown[],
    defaults: Bits | undefined,
    isExact: boolean,
  ): Instance {
    const { members, owner } = this;
    // A constructor may change what it reads, so it never sees an object that was given.
    const harmless = members.map(({ bit }, index) =>
      !isObject(values[index]) || (!isExact && bit && defaults! & bit) ? values[index] : undefined,
    );
    const document = handOver(owner, harmless, () => new owner());
    if (this.isStudied) return document;
    const untouched = members.filter(
      ({ name }) => 'get' in (Object.getOwnPropertyDescriptor(document, name) ?? {}),
    );
    for (const { name } of untouched) document[name] = undefined;
    const ownKeys = Reflect.ownKeys(document).filter((key) => key !== DEFAULTS && key !== EXTRAS);
    this.isBare ??= untouched.length === members.length && ownKeys.length === members.length;
    this.isStudied = true;
    return document;
  }

  /** The work of `Document`'s constructor. `harmless` comes from `construct`, if that is the caller. */
  initialise(document: Instance, harmless: readonly unknown[] | undefined): void {
    const { members, allDefaults } = this;
    for (let index = 0; index < members.length; index++) {
      const member = members[index]!;
      if (harmless && !this.isStudied) member.watch(document, harmless[index]);
      else if (member.bit === undefined) document[member.name] = undefined;
      else {
        document[member.name] = harmless
          ? member.startValue(harmless[index])
          : member.draftDefault();
      }
    }
    if (allDefaults !== undefined) document[DEFAULTS] = marksOf(allDefaults);
    if (this.keepsExtras) document[EXTRAS] = {};
  }
}
