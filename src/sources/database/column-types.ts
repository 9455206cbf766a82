// What reading and writing a row agree on: the key of each field, and which columns are JSON.
import { optionsOf } from '../../engine/codec-kinds.js';
import type { Codec, FieldCodec } from '../../engine/protocol.js';
import { isUntyped } from '../../engine/traits.js';
import { ANY } from '../../fields/unknown.js';
import { toWords } from '../../text/snake-case.js';
import { isStructured } from '../json-text.js';

export const columnOf = ({ column, key }: FieldCodec): string => column ?? toWords(key);

/** Whether a field is declared with `.column(false)`. */
export const isRelation = (codec: Codec | undefined): boolean =>
  codec !== undefined && (codec.isRelation ?? isRelation(codec.inner ?? codec.input));

/** Whether a type's values may be of several kinds, which a cell of text does not tell apart. */
export const isOpenType = (codec: Codec): boolean => codec.kind === 'union' || isUntyped(codec);

const isText = (core: Codec): boolean =>
  !isStructured(core) &&
  !['int', 'float', 'bool'].includes(core.kind) &&
  (core.choices?.some((choice) => typeof choice === 'string') ?? true);

/** Whether a type holds both text and structured data, which only JSON keeps apart. `ANY`, of undeclared keys, does not count. */
export function needsJson(core: Codec): boolean {
  if (core.kind === 'any') return core !== ANY;
  const options = core.kind === 'union' ? optionsOf(core) : [];
  return (
    options.some(isText) && options.some((option) => isStructured(option) || option.kind === 'any')
  );
}

/** What `.column({ json })` says of a field. */
export const jsonMarkOf = (codec: Codec | undefined): boolean | undefined =>
  codec && (codec.isJsonColumn ?? jsonMarkOf(codec.inner));

/** Whether a field's column is JSON: as `.column()` says, or else as its type needs. */
export const isJsonColumn = (codec: Codec): boolean => jsonMarkOf(codec) ?? needsJson(codec.core);

/** Whether a union has an option that only JSON can hold beside the others. */
export const mixesStructures = ({ core }: Codec): boolean =>
  core.kind === 'union' && optionsOf(core).some(isStructured);

const isNested = (type: Codec): boolean => isStructured(type) || type.kind === 'any';

/** Whether a field is a list whose elements an SQL array holds as they are. */
export const isFlatList = (codec: Codec): boolean =>
  codec.core.kind === 'list' &&
  !isJsonColumn(codec) &&
  codec.core.parts().every((element) => !optionsOf(element).some(isNested));

/** Whether a field's values need a JSON column, as far as its type tells. */
export const mayBeJson = (codec: Codec): boolean =>
  jsonMarkOf(codec) ??
  (needsJson(codec.core) ||
    mixesStructures(codec) ||
    (isStructured(codec.core) && !isFlatList(codec)));
