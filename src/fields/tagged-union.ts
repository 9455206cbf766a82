import type { Codec, FieldCodec } from '../engine/codec.js';
import { FAILED, type Context } from '../engine/context.js';
import { findCodec } from '../engine/model-codec.js';
import { getOwn, isRecord, type Data } from '../engine/objects.js';
import { wireMembers } from '../engine/patch.js';
import { quote } from '../errors/quote.js';
import { enumCodec } from './enum.js';
import { labelOf } from './union-trials.js';
import { unionCodec } from './union.js';

interface Table {
  readonly tag: FieldCodec;
  readonly codec: Codec;
  readonly options: Map<unknown, Codec>;
}

function buildTable(codecs: readonly Codec[], discriminator: string): Table {
  const options = new Map<unknown, Codec>();
  let first: FieldCodec | undefined;
  codecs.forEach((codec, index) => {
    const members = codec.members() ?? [];
    const tag =
      members.find(({ key }) => key === discriminator) ??
      members.find(({ name }) => name === discriminator);
    const values = tag?.codec.choices();
    const place = `field.union: option ${index}`;
    first ??= tag;
    if (!values || tag!.key !== first!.key || tag!.name !== first!.name) {
      throw new TypeError(
        `${place} must be a document class with a field.enum ${quote(discriminator)}, named alike in every option`,
      );
    }
    for (const value of values) {
      if (options.has(value)) {
        throw new TypeError(`${place} repeats ${quote(value)}: give each option values of its own`);
      }
      options.set(value, codec);
    }
  });
  return { tag: first!, codec: enumCodec([...options.keys()]), options };
}

/** The option that one key of the input selects. */
export function taggedUnionCodec(codecs: readonly Codec[], discriminator: string): Codec {
  const plain = unionCodec(codecs, discriminator);
  let built: Table | undefined;
  // It is built on first use, as an option may be lazy.
  const table = (): Table => (built ??= buildTable(codecs, discriminator));
  const select = (data: Data, label: string, context: Context, depth: number): Codec | undefined =>
    table().options.get(context.member(table().codec.read, getOwn(data, label), label, depth));

  return {
    ...plain,

    read(input, context, depth) {
      if (!isRecord(input)) return context.mismatch('an object', input);
      // An instance is told by its class, so a draft needs no tag yet.
      const option = findCodec(input)
        ? plain
        : select(input, labelOf(table().tag, context), context, depth);
      return option?.read(input, context, depth) ?? FAILED;
    },

    patch: (current, change, context, depth) =>
      select({ ...wireMembers(current, depth), ...change }, table().tag.key, context, depth)?.patch(
        current,
        change,
        context,
        depth,
      ) ?? FAILED,

    describe: (writer) => ({
      ...plain.describe(writer),
      type: 'object',
      required: [table().tag.key],
    }),
  };
}
