import { either } from '../engine/backtrack.js';
import { asDocument } from '../engine/codec-kinds.js';
import type { Spelling } from '../engine/conversion.js';
import { isPlainObject } from '../engine/objects.js';
import type { ParseOptions } from '../engine/options.js';
import type { Codec, Context, Shortcut, Source } from '../engine/protocol.js';
import { isOpaque } from '../engine/traits.js';
import { isMarkedNullable } from '../fields/nullable.js';
import type { SourceOptions } from '../schema/standard.js';
import { isBlank } from '../text/blank.js';
import { readBoolean } from '../text/boolean-text.js';
import { ISO_8601 } from '../text/iso-date.js';
import { isFileInput, isFileList } from './form-values.js';
import { nestKeys } from './nest-keys.js';
import { isEmptyText, parameterShortcut, readParameter } from './query.js';
import { withSource, WRITTEN } from './written.js';

// A date input sends ISO 8601, whatever format the field has on the wire.
const SPELLING: Spelling = { ...WRITTEN, alwaysIso: ISO_8601 };

export const isCheckbox = ({ kind, choices }: Codec): boolean =>
  kind === 'bool' || (kind === 'enum' && choices!.every((choice) => typeof choice === 'boolean'));

/** What a browser means by the inputs that it leaves out or sends twice. */
function readControl(codec: Codec, input: unknown, context: Context, depth: number): unknown {
  const { kind } = codec;
  if (isCheckbox(codec) && Array.isArray(input) && input.length > 1) {
    // A hidden twin sends its "off" whether the box is checked or not.
    const states = input.map((value) =>
      isEmptyText(codec, value, context) ? false : readBoolean(String(value)),
    );
    if (!states.includes(undefined)) return codec.read(states.includes(true), context, depth);
  }
  if (isFileList(input) && input.length > 0 && isOpaque(codec) && !codec.input) {
    const [file, ...others] = input;
    const single = (): unknown =>
      others.length > 0
        ? context.fail('type', `expected one file, got ${input.length}`, { type: kind })
        : codec.read(file, context, depth);
    return either(context, () => codec.read(input, context, depth), single);
  }
  const isGroup = Array.isArray(input) || isPlainObject(input);
  const isAbsent = input === undefined || (!isGroup && isEmptyText(codec, input, context));
  if (isAbsent) {
    if (kind === 'bool') return codec.read(false, context, depth);
    if (kind === 'list') return codec.read([], context, depth);
    // A group of checkboxes may send nothing at all.
    if (kind === 'document' || kind === 'record') return codec.read({}, context, depth);
    if (kind === 'union') return context.required();
    if (codec.isNullable && asDocument(codec.core)) return null;
  }
  // A browser counts a line break as one character, but sends it as two.
  const text = typeof input === 'string' ? input.replace(/\r\n?/g, '\n') : input;
  return readParameter(codec, text, context, depth, SPELLING);
}

/** A blank input clears a nullable field. A file input cannot show its file, so an empty one clears nothing. */
function isEmptyControl(codec: Codec, input: unknown, context: Context): boolean {
  return (isFileInput(input) || !isMarkedNullable(codec)) && isEmptyText(codec, input, context);
}

const TEXT: Shortcut = {
  text: (text) => (isBlank(text) || text.includes('\r') ? undefined : text),
};

export const FORM: Source = {
  name: 'form',
  open: nestKeys,
  isEmpty: isEmptyControl,
  read: readControl,
  shortcut: (codec) => (codec.kind === 'string' ? TEXT : parameterShortcut(codec)),
};

/**
 * Reads `FormData`, or the values of a form library. An unchecked box is `false`, a list without a
 * choice is empty, and a blank input is no value, or `null` for a nullable field.
 * @example SignUp.parse(await request.formData(), fromForm())
 */
export function fromForm(options?: ParseOptions): SourceOptions<'form'> {
  return withSource(FORM, options);
}
