import { passes } from '../engine/backtrack.js';
import { asDocument, type TaggedKind } from '../engine/codec-kinds.js';
import { createContext } from '../engine/context.js';
import { FAILED } from '../engine/fault-log.js';
import { findCodec } from '../engine/model-codec.js';
import { getData, getOwn, isRecord, type Data } from '../engine/objects.js';
import { isPlaceholder, valueOf } from '../engine/placeholder.js';
import type { Plan } from '../engine/plan.js';
import type {
  Codec,
  Context,
  FieldCodec,
  JsonSchema,
  SchemaWriter,
  Source,
} from '../engine/protocol.js';
import { isSecret } from '../engine/traits.js';
import { quote } from '../errors/quote.js';
import { findTag } from '../patch/merge-patch.js';
import { isParsed, parsed, membersOf } from '../patch/parsed-value.js';
import { annotate } from '../schema/json-schema.js';
import { EnumCodec } from './enum.js';
import { patchUnion } from './union-patch.js';
import { UnionCodec } from './union.js';

interface Table {
  /** The discriminator of each option. */
  readonly tags: readonly FieldCodec[];
  readonly codec: Codec;
  readonly options: Map<unknown, Codec>;
}

/** The option that one key of the input selects. */
export class TaggedUnionCodec extends UnionCodec implements TaggedKind {
  private built: Table | undefined = undefined;

  constructor(
    options: readonly Codec[],
    readonly discriminator: string,
  ) {
    super(options);
  }

  // Built on first use, as an option may be lazy.
  private get table(): Table {
    return (this.built ??= buildTable(this.options, this.discriminator));
  }

  override read(given: unknown, context: Context, depth: number): unknown {
    const input = valueOf(given);
    if (!isRecord(input)) return context.mismatch('an object', input, 'document');
    // An instance is told by its class, so a draft needs no tag yet.
    if (findCodec(given)) return super.read(given, context, depth);
    const label = this.table.tags[0]!.labelIn(input, context);
    const tag = isPlaceholder(given) ? given.memberAt?.(label, context) : getData(input, label);
    const isRaw = !isPlaceholder(given) || given.withValue !== undefined;
    const option =
      (isRaw && this.upgraded(input, valueOf(tag), context, depth)) ||
      this.select(tag, label, context, depth);
    return option ? context.read(option, given, depth) : FAILED;
  }

  /** An older shape may lack today's tag. Then its option is the one whose `upgrade` gives it that. */
  private upgraded(input: Data, tag: unknown, context: Context, depth: number): Codec | undefined {
    const { options, tags } = this.table;
    const { source } = context;
    if (options.has(tag) || !(source.base ?? source).isJson) return undefined;
    return this.options.find((option) =>
      passes(context, () => {
        const data = asDocument(option.core)!.upgrade?.(input, context, depth);
        return isRecord(data) && options.get(getData(data, tags[0]!.key)) === option
          ? data
          : FAILED;
      }),
    );
  }

  override patch(current: unknown, change: Data, context: Context, depth: number): unknown {
    const { key } = this.table.tags[0]!;
    const moving = isParsed(current)
      ? current
      : parsed({ codec: this, value: current ?? undefined });
    const own = getOwn(change, key);
    const tag = valueOf(own === undefined ? getOwn(membersOf(moving, context), key) : own);
    const option = this.select(tag, key, context, depth);
    return option ? patchUnion(this, current, change, context, depth, option) : FAILED;
  }

  private select(
    input: unknown,
    label: string,
    context: Context,
    depth: number,
  ): Codec | undefined {
    const { codec, options, tags } = this.table;
    const mark = context.count;
    const tag = context.read(codec, input, depth + 1);
    // The tag's own field knows whether it is secret.
    context.locate(label, mark, tags.find(isSecret) ?? codec);
    return options.get(tag);
  }

  protected override isTag(member: FieldCodec): boolean {
    return this.table.tags.includes(member);
  }

  override mayRead(input: unknown): boolean {
    return isRecord(input);
  }

  override describe(writer: SchemaWriter): JsonSchema {
    const { tags } = this.table;
    const schemas = this.options.map((option) => option.describe(writer));
    const propertyName = tags[0]!.key;
    // A default does not select an option, so here the input must have the key.
    const isImplied = (tag: FieldCodec): boolean => tag.isRequired || writer.side === 'output';
    const pairs = tags.flatMap(({ choices }, index) =>
      choices!.map((choice) => [choice, schemas[index]!.$ref]),
    );
    if (
      writer.isOpenApi &&
      !tags.some(isSecret) &&
      pairs.flat().every((each) => typeof each === 'string')
    ) {
      const discriminator = { propertyName, mapping: Object.fromEntries(pairs) as Data };
      return {
        oneOf: schemas,
        discriminator,
        required: tags.every(isImplied) ? undefined : [propertyName],
      };
    }
    const anyOf = schemas.map((schema, index) => {
      const required = [...new Set([...((schema.required ?? []) as string[]), propertyName])];
      return isImplied(tags[index]!) ? schema : annotate(schema, { required });
    });
    return { anyOf };
  }

  override plan(source: Source | undefined): Plan {
    return source
      ? { form: 'tagged', options: this.options, tags: this.table.tags }
      : super.plan(source);
  }
}

function buildTable(codecs: readonly Codec[], discriminator: string): Table {
  const options = new Map<unknown, Codec>();
  const tags: FieldCodec[] = [];
  codecs.forEach((codec, index) => {
    const members = codec.mayRead(null, createContext())
      ? []
      : (asDocument(codec.core)?.members ?? []);
    const tag = findTag(members, discriminator);
    const [first = tag] = tags;
    const place = `field.union: option ${index}`;
    if (!tag?.choices || tag.key !== first!.key || tag.name !== first!.name) {
      throw new TypeError(
        `${place} must be a document class with a field.enum or field.literal ${quote(discriminator)}, named alike in every option`,
      );
    }
    for (const value of tag.choices) {
      if (options.has(value)) {
        throw new TypeError(`${place} repeats ${quote(value)}: give each option values of its own`);
      }
      options.set(value, codec);
    }
    tags.push(tag);
  });
  return { tags, codec: new EnumCodec([...options.keys()]), options };
}
