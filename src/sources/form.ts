import type { Spelling } from '../engine/conversion.js';
import type { ParseOptions } from '../engine/options.js';
import type { Codec, Context, Source } from '../engine/protocol.js';
import type { SourceOptions } from '../schema/standard.js';
import { readBoolean } from '../text/boolean-text.js';
import { ISO_8601 } from '../text/iso-date.js';
import { nestKeys } from './nest-keys.js';
import { emitParameter, isEmptyText, readParameter } from './query.js';
import { withSource, WRITTEN } from './written.js';

// A date input sends ISO 8601, whatever format the field has on the wire.
const SPELLING: Spelling = { ...WRITTEN, alwaysIso: ISO_8601 };

const isCheckbox = ({ kind, choices }: Codec): boolean =>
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
  const isAbsent =
    input === undefined || (typeof input !== 'object' && isEmptyText(codec, input, context));
  if (isAbsent) {
    if (kind === 'bool') return codec.read(false, context, depth);
    if (kind === 'list') return codec.read([], context, depth);
    // A group of checkboxes may send nothing at all.
    if (kind === 'document' || kind === 'record') return codec.read({}, context, depth);
    if (kind === 'union') return context.mismatch('', undefined);
    if (codec.isNullable && codec.core.members) return null;
  }
  return readParameter(codec, input, context, depth, SPELLING);
}

const FORM: Source = {
  name: 'form',
  open: nestKeys,
  isEmpty: isEmptyText,
  read: readControl,
  emitRead: (generator, codec, input) => emitParameter(generator, codec, input),
};

/**
 * Reads `FormData`, or the values of a form library. An unchecked box is `false`, a list without a
 * choice is empty, and a blank input is no value.
 * @example SignUp.parse(await request.formData(), fromForm())
 */
export function fromForm(options?: ParseOptions): SourceOptions<'form'> {
  return withSource(FORM, options);
}
