import { quote } from '../../errors/quote.js';
import type { Codec, Tag } from '../codec.js';
import { FAILED, type Context } from '../context.js';
import { toWire } from '../deep.js';
import { annotate, type JsonSchema, type SchemaWriter } from '../json-schema.js';
import { codecOfValue } from '../model-protocol.js';
import { getOwn, isRecord, type Data } from '../objects.js';
import { EnumCodec } from './enum.js';
import { UnionCodec } from './union.js';

interface Table {
  readonly tag: Tag;
  readonly codec: Codec;
  readonly options: Map<unknown, Codec>;
}

/** The option that one key of the input selects. */
export class TaggedUnionCodec extends UnionCodec {
  private built: Table | undefined = undefined;

  constructor(
    options: readonly Codec[],
    private readonly discriminator: string,
  ) {
    super(options);
  }

  // Built on first use, as an option may be lazy.
  private get table(): Table {
    return (this.built ??= buildTable(this.options, this.discriminator));
  }

  override read(input: unknown, context: Context, depth: number): unknown {
    if (!isRecord(input)) return context.mismatch('an object', input);
    // An instance is told by its class, so a draft needs no tag yet.
    if (codecOfValue(input)) return super.read(input, context, depth);
    const { key, name } = this.table.tag;
    const label = context.mode === 'parse' ? key : name;
    const option = this.select(getOwn(input, label), label, context, depth);
    return option ? option.read(input, context, depth) : FAILED;
  }

  override merge(current: unknown, patch: Data, context: Context, depth: number): unknown {
    const { key, name } = this.table.tag;
    const tag = Object.hasOwn(patch, key)
      ? patch[key]
      : isRecord(current)
        ? toWire(current[name], depth, 'json')
        : undefined;
    const option = this.select(tag, key, context, depth);
    return option ? option.merge(current, patch, context, depth) : FAILED;
  }

  private select(
    input: unknown,
    label: string,
    context: Context,
    depth: number,
  ): Codec | undefined {
    const { codec, options } = this.table;
    const tag = codec.read(input, context, depth + 1);
    if (tag === FAILED) context.locate(label, depth);
    return options.get(tag);
  }

  override describe(writer: SchemaWriter): JsonSchema {
    return annotate(super.describe(writer), { type: 'object', required: [this.table.tag.key] });
  }
}

function buildTable(codecs: readonly Codec[], discriminator: string): Table {
  const options = new Map<unknown, Codec>();
  const first = codecs[0]!.tag?.(discriminator);
  codecs.forEach((codec, index) => {
    const tag = codec.tag?.(discriminator);
    const place = `field.union: option ${index}`;
    if (!tag || tag.key !== first?.key || tag.name !== first.name) {
      throw new TypeError(
        `${place} must be a document class with a field.enum ${quote(discriminator)}, named alike in every option`,
      );
    }
    for (const value of tag.values) {
      if (options.has(value)) {
        throw new TypeError(`${place} repeats ${quote(value)}: give each option values of its own`);
      }
      options.set(value, codec);
    }
  });
  return { tag: first!, codec: new EnumCodec([...options.keys()]), options };
}
