import { BaseCodec } from '../engine/base-codec.js';
import { checkpoint } from '../engine/checkpoint.js';
import { createContext, PROGRAM, STORED_FORM, WIRE } from '../engine/context.js';
import { copyData, sameData } from '../engine/data.js';
import { FAILED } from '../engine/fault-log.js';
import type { Fault } from '../engine/fault.js';
import { remembered } from '../engine/limits.js';
import { findCodec, isInputObject } from '../engine/model-codec.js';
import { getData, isObject, setOwn, type Data } from '../engine/objects.js';
import { former, isFormer, membersOf } from '../engine/patch.js';
import type {
  Codec,
  Context,
  FieldCodec,
  Generator,
  JsonSchema,
  SchemaWriter,
  Shortcut,
} from '../engine/protocol.js';
import { holdsUnion, isSecret, transforms } from '../engine/traits.js';
import { writeData } from '../engine/write-data.js';
import { firstFit } from './union-trials.js';

/** A document's codec tells which of its fields an input plainly does not fit. */
interface Screening {
  misfit?(input: unknown, context: Context): FieldCodec | undefined;
}

/** How many keys of an input a codec would drop, at any depth up to the next union. */
function countDropped({ core }: Codec, input: unknown, context: Context, depth: number): number {
  const isContainer = core.kind === 'list' ? Array.isArray(input) : isInputObject(input);
  if (!isContainer || !core.codecAt || isLoose(core)) return 0;
  if (context.stopped || !context.enter(input as Data, depth)) return 0;
  let count = 0;
  for (const [key, value] of Object.entries(input as Data)) {
    const part = core.codecAt(key, context);
    count += part ? countDropped(part, value, context, depth + 1) : Number(value !== undefined);
  }
  return count;
}

/** The options in rising order of a score. Those that tie keep their order. */
const rankBy = (options: readonly Codec[], score: (option: Codec) => number): Codec[] =>
  options
    .map((option) => [option, score(option)] as const)
    .sort(([, left], [, right]) => left - right)
    .map(([option]) => option);

/** Whether a codec takes held values of any type, so that taking one says little. */
const isLoose = ({ core }: Codec): boolean => core.kind === 'any' || core.transforms === true;

/** The first option that fits. */
export class UnionCodec extends BaseCodec {
  readonly kind = 'union';

  constructor(
    protected readonly options: readonly Codec[],
    private readonly prefersMostKeys = false,
  ) {
    super();
  }

  read(input: unknown, context: Context, depth: number, refusals?: Map<Codec, Fault[]>): unknown {
    // An instance stays what it is, even if an earlier option could make something else of it.
    const own = findCodec(input) && this.holderOf(input, context, depth);
    if (own) return context.read(own, input, depth);
    const attempt = (option: Codec): unknown => context.read(option, input, depth);
    // A source may convert the input, so its looks say nothing.
    let candidates = this.options.filter(
      (option) => context.source.read ?? option.mayRead(input, context),
    );
    if (this.prefersMostKeys && candidates.length > 1) {
      // A limit that the count runs into is reported by the read that follows.
      context.passes(() => {
        candidates = rankBy(candidates, (option) => countDropped(option, input, context, depth));
      });
    }
    const dismiss = (option: Codec): unknown => {
      const member = (option.core as Screening).misfit?.(input, context);
      if (!member) return attempt(option);
      const label = member.labelIn(input as Data, context);
      return context.readMember(member, getData(input as Data, label), label, depth);
    };
    const task = { union: this, name: 'read', input, context, depth, candidates, attempt, dismiss };
    return firstFit(task, refusals);
  }

  validate(input: unknown, context: Context, depth: number): unknown {
    const attempt = (option: Codec): unknown => option.validate(input, context, depth);
    const own = this.optionOf(findCodec(input));
    if (own) return attempt(own);
    const candidates = this.mayHold(input, context);
    return firstFit({
      union: this,
      name: 'validate',
      input,
      context,
      depth,
      candidates,
      attempt,
      dismiss: attempt,
    });
  }

  write(value: unknown, context: Context, depth: number): unknown {
    const holder = this.holderOf(value, context, depth);
    const wire = holder ? holder.write(value, context, depth) : writeData(value, context, depth);
    // The receiver of a patch must be able to tell the option, even by a field that has its default.
    for (const member of (context.form.setOnly && holder?.core.members) || []) {
      const tag = (value as Data)[member.name];
      if (this.isTag(member) && tag !== undefined && !isSecret(member)) {
        setOwn(wire as Data, member.key, tag);
      }
    }
    return wire;
  }

  patch(current: unknown, change: Data, context: Context, depth: number): unknown {
    const holder = isFormer(current) ? undefined : this.holderOf(current, context, depth);
    const carried = holder ? former(holder, current) : isFormer(current) ? current : undefined;
    const attempt = (option: Codec): unknown => {
      if (option !== holder) return option.patch(carried, change, context, depth);
      // The option's rules see the values that are kept, and the next option must not find them changed.
      const restore = checkpoint(current);
      const value = option.patch(current, change, context, depth);
      if (value === FAILED) restore();
      return value;
    };
    const candidates = this.patchable(
      holder,
      { ...membersOf(carried, context), ...change },
      context,
      depth,
    );
    if (!candidates) return FAILED;
    if (candidates.length === 1) return attempt(candidates[0]!);
    return firstFit({
      union: this,
      name: 'patch',
      input: change,
      context,
      depth,
      candidates,
      attempt,
    });
  }

  /** The options to try for a patched value: those that drop the fewest keys, the present one first. */
  protected patchable(
    holder: Codec | undefined,
    merged: Data,
    context: Context,
    _depth: number,
  ): Codec[] | undefined {
    const keys = Object.keys(merged).filter((key) => merged[key] != null);
    return rankBy(this.options, (option) => {
      if (!holder && !this.prefersMostKeys) return 0;
      const dropped = keys.filter(
        (key) => option.core.codecAt && !option.core.codecAt(key, context),
      );
      // One that takes any key is the last resort, as it is in a read.
      return (isLoose(option) || option.core.kind === 'record') && option !== holder
        ? keys.length + 1
        : dropped.length - (option === holder ? 0.5 : 0);
    });
  }

  copy(value: unknown, depth: number): unknown {
    const holder = transforms(this) ? this.holderOf(value, createContext(), depth) : undefined;
    return holder ? holder.copy(value, depth) : copyData(value, depth);
  }

  equals(left: unknown, right: unknown, depth: number): boolean {
    if (transforms(this)) {
      const [holder, other] = [left, right].map((value) =>
        this.holderOf(value, createContext(), depth),
      );
      if (holder && holder === other) return holder.equals(left, right, depth);
    }
    return sameData(left, right, depth);
  }

  describe(writer: SchemaWriter): JsonSchema {
    return { anyOf: this.options.map((option) => option.describe(writer)) };
  }

  override parts(): readonly Codec[] {
    return this.options;
  }

  override mayRead(input: unknown, context: Context): boolean {
    return this.options.some((option) => option.mayRead(input, context));
  }

  override isEmpty(input: unknown): boolean {
    return this.options.every((option) => option.isEmpty(input));
  }

  /** Whether a field tells its document from the other options. */
  protected isTag(member: FieldCodec): boolean {
    return member.choices?.length === 1;
  }

  /** The option that is this class, if just one is. */
  private optionOf(codec: Codec | undefined): Codec | undefined {
    const [own, another] = codec ? this.options.filter(({ core }) => core === codec) : [];
    return another || (own && transforms(own)) ? undefined : own;
  }

  private mayHold(value: unknown, context: Context): Codec[] {
    return context.using('source', PROGRAM, () =>
      this.options.filter((option) => option.mayRead(value, context)),
    );
  }

  /** The option of a held value. Where several take it, the first that writes it without loss. */
  protected holderOf(value: unknown, context: Context, depth: number): Codec | undefined {
    if (value === undefined) return undefined;
    const isInstance = findCodec(value);
    const own = this.optionOf(isInstance);
    if (own) return own;
    const candidates = this.mayHold(value, context);
    if (candidates.length < 2 && !isInstance) return candidates[0];
    const holders = remembered(context, 'holders', () => new Map<unknown, [Codec, Codec?]>());
    if (holders.get(value)?.[0] === this) return holders.get(value)![1];
    const fitting = rankBy(candidates, (option) => Number(isLoose(option))).filter((option) =>
      context.using('strictness', 'draft', () =>
        context.passes(() => option.validate(value, context, depth)),
      ),
    );
    const holder =
      fitting.length < 2 || isInstance
        ? fitting[0]
        : (fitting.find(
            (option) => option.core.kind === 'any' || this.survives(option, value, depth, context),
          ) ?? fitting[0]);
    if (isObject(value)) holders.set(value, [this, holder]);
    return holder;
  }

  /** Whether the union reads back what an option writes as the same value. */
  private survives(option: Codec, value: unknown, depth: number, outer: Context): boolean {
    const context = createContext(WIRE);
    context.form = STORED_FORM;
    context.memory = { holders: outer.memory!.holders };
    const again = this.read(option.write(value, context, depth), context, depth);
    return again !== FAILED && option.equals(again, value, depth);
  }

  /** Goes on after generated code has tried one option, whose faults are those since `mark`. */
  resume(input: unknown, context: Context, depth: number, option: Codec, mark: number): unknown {
    return context.limit === 0
      ? FAILED
      : this.read(input, context, depth, new Map([[option, context.take(mark)]]));
  }

  emitRead(generator: Generator, input: string): Shortcut | undefined {
    const { options } = this;
    const self = generator.constant(this);
    const screens = options.map((option) => option.emitMayRead?.(generator, 'input'));
    const shortcuts = options.map((option) => generator.shortcut(option, input));
    if (shortcuts.every((shortcut) => shortcut && !shortcut.then)) {
      // Whichever option takes the value, the result is the value.
      if (!generator.source || (screens.every((screen) => screen) && options.every(isExact))) {
        return { when: `(${shortcuts.map((shortcut) => shortcut!.when).join(' || ')})` };
      }
    }
    if (!generator.source) return this.emitValidate(generator, input);
    if (screens.includes(undefined)) return undefined;
    // Only the interpreter can rank options, or try several that hold unions themselves.
    const mustBeAlone =
      this.prefersMostKeys || options.some((option) => holdsUnion(option) !== false);
    const attempts = options.map((option, index) => {
      const rivals = mustBeAlone ? screens.slice(index + 1) : [];
      return `if (${screens[index]}) {
        ${rivals.length > 0 ? `if (${rivals.join(' || ')}) return ${self}.read(input, context, depth + 1);` : ''}
        const mark = context.count, value = ${generator.read(option, 'input')};
        return value !== FAILED ? value : ${self}.resume(input, context, depth + 1, ${generator.constant(option)}, mark);
      }`;
    });
    const choose = generator.helper(
      'input, context, depth',
      `${attempts.join('\n')} return ${self}.read(input, context, depth + 1);`,
    );
    const isData = `(typeof ${input} !== "object" || ${input} === null || Array.isArray(${input}) || ${input}.constructor === Object)`;
    return {
      when: mustBeAlone ? `${isData} && context.memory?.unions === undefined` : isData,
      then: `${choose}(${input}, context, depth)`,
    };
  }

  /** Goes straight to the option of a primitive, or of a document of just that class. */
  private emitValidate(generator: Generator, value: string): Shortcut | undefined {
    const usable = this.options.flatMap((option) => {
      const shortcut = generator.shortcut(option, value);
      return shortcut && (!shortcut.then || this.optionOf(option.core)?.core.members)
        ? shortcut
        : [];
    });
    if (usable.length < this.options.length) return undefined;
    return {
      when: `(${usable.map(({ when }) => when).join(' || ')})`,
      then: `(${usable.map(({ when, then = value }) => `${when} ? ${then} : `).join('')}FAILED)`,
    };
  }

  emitWrite(generator: Generator, value: string): string | undefined {
    if (!this.options.every(isExact) || transforms(this) !== false || isSecret(this) !== false) {
      return undefined;
    }
    const slow = `${generator.constant(this)}.write(${value}, context, depth + 1)`;
    const documents = this.options.flatMap((option) => {
      const { owner } = option.core as { owner?: unknown };
      return owner && this.optionOf(option.core)
        ? `${value}.constructor === ${generator.constant(owner)} ? ${generator.write(option, value)} : `
        : [];
    });
    return `(typeof ${value} !== "object" || ${value} === null ? ${value} : ${documents.join('')}${slow})`;
  }
}

/** Whether an option's values are primitives that it never changes, or documents. */
function isExact(option: Codec): boolean {
  if (transforms(option) !== false) return false;
  return ['string', 'int', 'float', 'bool', 'enum', 'document'].includes(option.core.kind);
}
