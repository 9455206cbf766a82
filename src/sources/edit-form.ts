// A form that shows a stored document has an input for each field, so there a blank means something.
// Before a patch class reads such a form, its inputs are turned into those of a merge patch.
import { checkpoint, passes } from '../engine/backtrack.js';
import { asDocument, optionsOf, type DocumentKind } from '../engine/codec-kinds.js';
import { FAILED } from '../engine/fault-log.js';
import { addNotes } from '../engine/input-notes.js';
import { getOwn, isObject, isPlainObject, setOwn, type Data } from '../engine/objects.js';
import type { ParseOptions } from '../engine/options.js';
import { isPlaceholder, Placeholder, valueOf } from '../engine/placeholder.js';
import type { Codec, Context, FieldCodec, Source } from '../engine/protocol.js';
import { holdsSecret, isFile, isSecret } from '../engine/traits.js';
import { isMarkedNullable } from '../fields/nullable.js';
import { UnionCodec } from '../fields/union.js';
import { readNull } from '../patch/removal.js';
import type { SourceOptions } from '../schema/standard.js';
import { isFileInput } from './form-values.js';
import { FORM, isCheckbox } from './form.js';
import { isEmptyText } from './query.js';
import { isShownList, readShownNumber } from './shown-numbers.js';
import { sentInputsOf } from './unchanged-inputs.js';
import { withSource } from './written.js';

type Read = NonNullable<Source['read']>;

/**
 * A value that a patch has for blank or absent inputs, such as `false` for a box. With `isRaw`, it is
 * the inputs themselves, which `read` turns into such values after any `.preprocess()`.
 */
class Edit extends Placeholder {
  readonly origin = undefined;
  override readonly withValue?: (value: unknown) => unknown;

  constructor(
    readonly value: unknown,
    private readonly read: Read = readEdit,
    isRaw = false,
  ) {
    super();
    if (isRaw) {
      this.withValue = (mended) => (isObject(mended) ? new Edit(mended, read, true) : mended);
    }
  }

  readAs(codec: Codec, context: Context, depth: number): unknown {
    return codec.kind === 'wrapper'
      ? codec.read(this, context, depth)
      : this.read(codec, this.value, context, depth);
  }
}

/** Stands for a blank input whose field must have a value. */
const MISSING = /* @__PURE__ */ new Edit(undefined, (_codec, _input, context) =>
  context.required(),
);

const lacksValue = (edit: unknown): boolean =>
  edit === MISSING ||
  (isPlainObject(valueOf(edit)) && Object.values(valueOf(edit) as Data).some(lacksValue));

/** One input or group, and the field that it stands for in the document, unless it is an entry of a record. */
interface Control {
  readonly codec: Codec;
  readonly field: FieldCodec | undefined;
  readonly input: unknown;
}

/** `unsent` has the classes of the groups around it that have sent nothing, which ends a recursion. */
function editGroup(
  type: DocumentKind,
  inputs: Data,
  context: Context,
  unsent: readonly Codec[],
): Data {
  const edit = { ...inputs };
  for (const codec of type.members) {
    const { key } = codec;
    const control = { codec, field: type.patched?.byKey.get(key), input: getOwn(inputs, key) };
    const value = editOf(control, context, unsent);
    if (value === undefined) delete edit[key];
    else setOwn(edit, key, value);
  }
  return edit;
}

/** What a group of blank inputs means for a sub-document. It is removed, unless that would take more than the form shows. */
function editBlankGroup(
  { codec, field, input }: Control,
  type: DocumentKind,
  context: Context,
  unsent: readonly Codec[],
): unknown {
  const group = (edit: Data): Edit =>
    new Edit(edit, (_codec, _edit, context, depth) => readPatch(type, edit, input, context, depth));
  if (input === undefined) {
    const edit = unsent.includes(type) ? {} : editGroup(type, {}, context, [...unsent, type]);
    return Object.keys(edit).length > 0 ? group(edit) : undefined;
  }
  const edit = editGroup(type, input as Data, context, unsent);
  const hasMore = field?.hasDefault === true || type.omits || holdsSecret(type) === true;
  return readNull(codec, context, 1) !== undefined && (!hasMore || lacksValue(edit))
    ? null
    : group(edit);
}

const isEmptyGroup = (input: unknown): boolean =>
  (Array.isArray(input) || isPlainObject(input)) && Object.keys(input).length === 0;

/** A form shows neither a secret nor a file, so a blank input for one says nothing. */
const isUnseenBlank = (codec: Codec, input: unknown, context: Context): boolean =>
  (isFileInput(input) || isSecret(codec) === true) &&
  (isEmptyText(codec, input, context) || isEmptyGroup(input));

const takesEmpty = ({ core }: Codec, context: Context): boolean =>
  passes(context, () => context.read(core, core.kind === 'list' ? [] : {}, 1));

/** What a field's `.preprocess()` makes of an input, if it has one that does not throw. */
function preprocessed({ inner }: Codec, input: unknown, context: Context): unknown {
  const rollBack = checkpoint(context);
  const result = inner?.preprocess?.(input, context);
  rollBack();
  return result;
}

/** What a patch has for an input. `undefined` changes nothing. */
function editOf(control: Control, context: Context, unsent: readonly Codec[]): unknown {
  const { codec, field, input } = control;
  const { core } = codec;
  if (isUnseenBlank(codec, input, context)) return undefined;
  const isBlank =
    input === undefined ||
    isEmptyText(codec, input, context) ||
    (core.kind === 'list' && isEmptyGroup(input));
  if (core.kind === 'record' && isPlainObject(input)) return new Edit(input, readEntries, true);
  if (!isBlank) return input;
  if (core.kind === 'record' || isSecret(codec)) return undefined;
  const type = asDocument(core);
  if (type?.patched && (input === undefined || isPlainObject(input))) {
    return editBlankGroup(control, type, context, unsent);
  }
  const isRemovable = readNull(codec, context, 1) !== undefined;
  if (isCheckbox(core)) {
    return input === '' && isRemovable && !field?.hasDefault ? null : new Edit(false);
  }
  // No input can show a file, or a list of them.
  if (isFile(codec)) return undefined;
  if (core.kind === 'list') {
    const elements = typeof input === 'string' && preprocessed(codec, input, context);
    if (Array.isArray(elements) && elements.length > 0) return new Edit(elements);
    if (takesEmpty(codec, context) || !isRemovable) return new Edit([]);
    return input === undefined && !field ? undefined : null;
  }
  if (input === undefined) return undefined;
  return isRemovable ? null : MISSING;
}

/** Reads the inputs for the entries of a patch's record. */
function readEntries(codec: Codec, inputs: unknown, context: Context, depth: number): unknown {
  if (!isPlainObject(inputs)) return readEdit(codec, inputs, context, depth);
  const element = { codec: codec.parts()[0]!, field: undefined };
  const entries = Object.entries(inputs).map(
    ([key, input]) => [key, editOf({ ...element, input }, context, [])] as const,
  );
  const edit = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  return codec.read(edit, context, depth);
}

/** The inputs of a document that is read whole, such as an element of a list. */
function editWhole(type: DocumentKind, inputs: Data, context: Context): Data {
  const edit = { ...inputs };
  for (const member of type.members) {
    const { key, core, hasDefault, isRequired } = member;
    const input = getOwn(inputs, key);
    if (input === undefined) {
      // What the browser leaves out must not fall back on a default.
      const value = isCheckbox(core) ? false : core.kind === 'list' ? [] : undefined;
      if (hasDefault && !isSecret(member) && value !== undefined) {
        setOwn(edit, key, new Edit(value));
      }
    } else if (isUnseenBlank(member, input, context)) {
      if (context.mayLackSecrets || !isRequired) delete edit[key];
    } else if (isEmptyGroup(input) && !takesEmpty(member, context)) {
      // That is how a form shows a list without a value.
      if (!isRequired) delete edit[key];
      else if (isMarkedNullable(member)) setOwn(edit, key, null);
    }
  }
  return edit;
}

const isList = (input: unknown): boolean =>
  Array.isArray(input) ||
  (isPlainObject(input) &&
    Object.keys(input).every((key, index) => key === `${index}`) &&
    0 in input);

const takesList = (codec: Codec): boolean => optionsOf(codec).some(({ kind }) => kind === 'list');

const listUnions = /* @__PURE__ */ new WeakMap<Codec, Codec | undefined>();

/** The union of those options that take a list. There is one for each, as a union remembers its attempts. */
function listOptionsOf(union: Codec): Codec | undefined {
  if (!listUnions.has(union)) {
    const options = union.parts().filter(takesList);
    listUnions.set(union, options.length > 0 ? new UnionCodec(options) : undefined);
  }
  return listUnions.get(union);
}

/** Reads the edit that a group of inputs has been turned into. */
function readPatch(
  type: DocumentKind,
  edit: Data,
  inputs: unknown,
  context: Context,
  depth: number,
): unknown {
  // The form has shown no secret, so a blank one says nothing about the option of a union.
  const patch = context.using('mayLackSecrets', true, () => type.read(edit, context, depth));
  if (patch === FAILED) return patch;
  const form = sentInputsOf({ codec: type, value: patch }, inputs, context.options?.timeZone);
  return addNotes(patch as object, { form });
}

function readEdit(codec: Codec, input: unknown, context: Context, depth: number): unknown {
  if (isPlaceholder(input)) return input.readAs(codec, context, depth);
  // What has been shown as a list stays one, although another option might make something of it.
  const lists = codec.kind === 'union' && isList(input) && listOptionsOf(codec);
  if (lists) return lists.read(input, context, depth);
  if (isShownList(codec, input, context)) return codec.read(input, context, depth);
  const type = asDocument(codec);
  if (!type || !isPlainObject(input)) {
    return (
      readShownNumber(codec, input, context, depth) ?? FORM.read!(codec, input, context, depth)
    );
  }
  if (!type.patched) return codec.read(editWhole(type, input, context), context, depth);
  return readPatch(type, editGroup(type, input, context, []), input, context, depth);
}

const EDIT_FORM: Source = {
  name: 'edit form',
  open: FORM.open!,
  isEmpty: FORM.isEmpty!,
  read: readEdit,
};

/**
 * As `fromForm`, for a form that shows a stored document. In a patch class, a blank input removes the
 * value, an absent checkbox is `false`, and an absent list is `[]`. A blank secret changes nothing.
 * @example booking.applyPatch(patchOf(Booking).parse(await request.formData(), fromEditForm()))
 */
export function fromEditForm(options?: ParseOptions): SourceOptions<'form'> {
  return withSource(EDIT_FORM, options);
}
