import { passes } from '../engine/backtrack.js';
import { BaseCodec } from '../engine/base-codec.js';
import { asDocument, type Unwrapping } from '../engine/codec-kinds.js';
import { createContext } from '../engine/context.js';
import { copyData, sameData } from '../engine/data.js';
import { FAILED } from '../engine/fault-log.js';
import type { Fault } from '../engine/fault.js';
import type { Step } from '../engine/handover.js';
import { findCodec, isInputObject } from '../engine/model-codec.js';
import { getData, setOwn, type Data } from '../engine/objects.js';
import { isPlaceholder, valueOf } from '../engine/placeholder.js';
import type { Plan } from '../engine/plan.js';
import type {
  Codec,
  Context,
  FieldCodec,
  Held,
  JsonSchema,
  SchemaWriter,
  Source,
} from '../engine/protocol.js';
import { holdsBytes, holdsDecimal, holdsUnion, isSecret, transforms } from '../engine/traits.js';
import { writeData } from '../engine/write-data.js';
import { countLostNulls } from '../patch/removal.js';
import { candidatesFor, holderOf, holdersOf, isEncoded, isLoose, rankBy } from './union-holder.js';
import { patchUnion } from './union-patch.js';
import { firstFit, type Search } from './union-trials.js';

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

/** The first option that fits. */
export class UnionCodec extends BaseCodec implements Unwrapping {
  readonly kind = 'union';

  constructor(
    protected readonly options: readonly Codec[],
    readonly prefersMostKeys = false,
  ) {
    super();
  }

  read(
    input: unknown,
    context: Context,
    depth: number,
    refusals = new Map<Codec, Fault[]>(),
  ): unknown {
    // An instance stays what it is, even if an earlier option could make something else of it.
    const [holder, ...others] = findCodec(input) ? holdersOf(this, input, context, depth) : [];
    const candidates = holder
      ? [holder, ...others.filter((option) => !isLoose(option))]
      : this.readersOf(valueOf(input), context, depth);
    const attempt = (option: Codec): unknown => context.read(option, input, depth);
    const dismiss = (option: Codec): unknown => {
      const member = asDocument(option.core)?.misfit(input, context);
      if (!member) return attempt(option);
      const label = member.labelIn(input as Data, context);
      return context.readMember(member, getData(input as Data, label), label, depth);
    };
    const search: Search = {
      union: this,
      operation: 'read',
      input: valueOf(input),
      current: isPlaceholder(input) ? input.origin : undefined,
      depth,
      candidates,
      refusals,
      favourite: holder,
      attempt,
      dismiss,
    };
    return firstFit(search, context);
  }

  /** The options that may read an input, in the order to try them. */
  private readersOf(input: unknown, context: Context, depth: number): readonly Codec[] {
    const { read, byName } = context.source;
    // A source may convert the input, so its looks say nothing.
    let options = this.options.filter((option) => read ?? option.mayRead(input, context));
    if (options.length < 2) return options;
    if (this.prefersMostKeys) {
      // A limit that the count runs into is reported by the read that follows.
      passes(context, () => {
        options = rankBy(options, (option) => countDropped(option, input, context, depth));
      });
    }
    if (context.inPatch && isInputObject(input)) {
      options = rankBy(options, (option) => countLostNulls(option, this.options, input, context));
    }
    if (!byName || !options.some(isEncoded)) return options;
    // A program gives held values, and `encode` may make something of one that is not its own.
    const holders = holdersOf(this, input, context, depth);
    const score = (option: Codec): number =>
      isEncoded(option) ? (holders.includes(option) ? 1 : 3) : isLoose(option) ? 2 : 0;
    return rankBy(options, score);
  }

  validate(
    input: unknown,
    context: Context,
    depth: number,
    refusals = new Map<Codec, Fault[]>(),
  ): unknown {
    if (context.strictness === 'type') {
      const isHeld = holdersOf(this, input, context, depth).length > 0;
      return isHeld ? input : context.mismatch('one of the options', input);
    }
    const attempt = (option: Codec): unknown => option.validate(input, context, depth);
    let candidates: readonly Codec[] = candidatesFor(this, input, context);
    if (candidates.length > 1 && candidates.some(isEncoded)) {
      const holders = holdersOf(this, input, context, depth);
      if (holders.length > 0) candidates = holders;
    }
    const search = { union: this, input, depth, candidates, attempt, dismiss: attempt };
    const favourite = this.optionOf(findCodec(input));
    return firstFit({ ...search, operation: 'validate', refusals, favourite }, context);
  }

  write(value: unknown, context: Context, depth: number): unknown {
    const holder = holderOf(this, value, context, depth);
    const wire = holder ? holder.write(value, context, depth) : writeData(value, context, depth);
    // The receiver of a patch must be able to tell the option, even by a field that has its default.
    for (const member of (context.form.setOnly && findCodec(value)?.members) || []) {
      const tag = (value as Data)[member.name];
      if (this.isTag(member) && tag !== undefined && !isSecret(member)) {
        setOwn(wire as Data, member.key, tag);
      }
    }
    return wire;
  }

  patch(current: unknown, change: Data, context: Context, depth: number): unknown {
    return patchUnion(this, current, change, context, depth);
  }

  unwrap(value: unknown, context: Context, depth = 0): Held | undefined {
    const codec = holderOf(this, value, context, depth);
    return codec && { codec, value };
  }

  // Unless an option converts or has bytes, a value can be copied without knowing its option.
  copy(value: unknown, depth: number): unknown {
    const holder =
      (transforms(this) || holdsBytes(this)) && holderOf(this, value, createContext(), depth);
    return holder ? holder.copy(value, depth) : copyData(value, depth);
  }

  equals(left: unknown, right: unknown, depth: number): boolean {
    const holder =
      (transforms(this) || holdsDecimal(this)) && holderOf(this, left, createContext(), depth);
    return holder && holder === holderOf(this, right, createContext(), depth)
      ? holder.equals(left, right, depth)
      : sameData(left, right, depth);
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

  plan(source: Source | undefined): Plan {
    const { options } = this;
    const resume: Step<Codec> = (input, context, depth, option, mark) => {
      if (context.limit === 0) return FAILED;
      const refusals = new Map([[option, context.take(mark)]]);
      return source
        ? this.read(input, context, depth, refusals)
        : this.validate(input, context, depth, refusals);
    };
    const needsTrials =
      this.prefersMostKeys || options.some((option) => holdsUnion(option) !== false);
    return { form: 'union', options, needsTrials, resume };
  }
}
