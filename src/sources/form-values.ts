// Values that only a browser, a form library or a framework gives.
import { optionsOf } from '../engine/codec-kinds.js';
import { isDate, isObject } from '../engine/objects.js';
import type { Codec } from '../engine/protocol.js';
import { isUntyped } from '../engine/traits.js';

/** A browser sends a file input without a file as an empty file without a name. Next.js names it "undefined". */
export function isNoFile(input: object): boolean {
  const { size, name } = input as Partial<File>;
  return size === 0 && (name === '' || name === 'undefined');
}

/** react-hook-form gives a file input's own `files`, even if there are none. */
export const isFileList = (
  input: unknown,
): input is Iterable<unknown> & { readonly length: number } =>
  isObject(input) && Object.prototype.toString.call(input) === '[object FileList]';

/** Whether an input is that of a file, as far as an empty one shows it. */
export const isFileInput = (input: unknown): boolean =>
  isFileList(input) || (isObject(input) && isNoFile(input));

/** react-hook-form gives these for a blank input with `valueAsNumber` or `valueAsDate`. */
export const isBlankTyped = (input: unknown): boolean =>
  Number.isNaN(isDate(input) ? +input : input);

const takesBoolean = (codec: Codec): boolean =>
  optionsOf(codec).some((type) =>
    type.input
      ? takesBoolean(type.input)
      : type.kind === 'bool' || isUntyped(type) || type.choices?.includes(false),
  );

/** react-hook-form gives `false` for a box that is not checked, even if a checked one gives its text. */
export const isUnchecked = (codec: Codec, input: unknown): boolean =>
  input === false &&
  !(codec.core.kind === 'list' ? codec.core.parts() : [codec]).some(takesBoolean);

/** React adds keys such as `$ACTION_KEY` to the form of a server action. */
export const isFrameworkKey = (key: string): boolean => key.startsWith('$ACTION_');
