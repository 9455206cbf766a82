// Which part of a patch class's source stands for a value of the document. The two may be of different classes.
import { asDocument, optionsOf } from '../../engine/codec-kinds.js';
import type { Key } from '../../engine/fault.js';
import { innermost } from '../../engine/held.js';
import type { ModelCodec } from '../../engine/model-codec.js';
import type { Codec, Context, Held } from '../../engine/protocol.js';
import { isUntyped } from '../../engine/traits.js';
import type { Parts } from '../../patch/parts.js';

/** The part of a spec that stands for a held value. Of a union's options, it is the closest one whose tags fit. */
export function shapeOf(
  spec: Codec,
  held: Held | undefined,
  parts: Parts | undefined,
  context: Context,
): Codec | undefined {
  const options = optionsOf(spec).filter((option) => !isUntyped(option));
  if (!parts || spec.core.kind !== 'union') return parts && options[0];
  const { kind } = innermost(held!.codec, held!.value, context).codec;
  const fitOf = (option: Codec): number => {
    if (option.kind !== kind) return -1;
    const members = asDocument(option)?.members ?? [];
    const isOther = members.some((member) => {
      const part = parts.get(member.key);
      return (
        !part || (member.choices && part.value != null && !member.mayRead(part.value, context))
      );
    });
    return isOther ? -1 : members.length;
  };
  const fits = options.map(fitOf);
  return options[fits.indexOf(Math.max(0, ...fits))];
}

/** The spec of one member of a shape. An item tells those of its cells only through `entries`. */
export const specAt = (shape: Codec, label: Key, context: Context): Codec | undefined =>
  shape.kind === 'item'
    ? (shape as ModelCodec).entries!({})!.find(({ key }) => key === label)?.codec
    : shape.codecAt?.(label, context);
