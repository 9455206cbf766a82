// A form that shows a stored document has an input for each field, so there a blank means something.
// Before a patch class reads such a form, its inputs are turned into those of a merge patch.
import { passes } from '../engine/backtrack.js';
import {
  asDocument,
  discriminatorOf,
  optionsOf,
  type DocumentKind,
} from '../engine/codec-kinds.js';
import { FAILED } from '../engine/fault-log.js';
import { getOwn, isObject, isPlainObject, setOwn, type Data } from '../engine/objects.js';
import type { ParseOptions } from '../engine/options.js';
import type { Codec, Context, FieldCodec, Source } from '../engine/protocol.js';
import { holdsSecret, isFile, isSecret } from '../engine/traits.js';
import { UnionCodec } from '../fields/union.js';
import { shownTests } from '../patch/shown.js';
import type { SourceOptions } from '../schema/standard.js';
import { isAsShown, noteInputs } from './as-shown.js';
import { isFileInput } from './form-values.js';
import { FORM, isCheckbox } from './form.js';
import { isEmptyText } from './query.js';
import { withSource } from './written.js';

/** Stands for a blank input whose field must have a value. */
const MISSING = Symbol('missing');

/** The groups of inputs that have been turned into a patch. */
const edits = new WeakSet<object>();

/** The groups of inputs that a patch takes whole, such as those of a list. */
const wholes = new WeakSet<object>();

const lacksValue = (edit: unknown): boolean =>
  edit === MISSING || (isPlainObject(edit) && Object.values(edit).some(lacksValue));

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
  edits.add(edit);
  return edit;
}

/** What a group of blank inputs means for a sub-document. It is removed, unless that would take more than the form shows. */
function editBlankGroup(
  { codec, field, input }: Control,
  type: DocumentKind,
  context: Context,
  unsent: readonly Codec[],
): unknown {
  if (input === undefined) {
    const edit = unsent.includes(type) ? {} : editGroup(type, {}, context, [...unsent, type]);
    return Object.keys(edit).length > 0 ? edit : undefined;
  }
  const edit = editGroup(type, input as Data, context, unsent);
  const hasMore = field?.hasDefault === true || type.omits || holdsSecret(type) === true;
  return codec.mayRead(null, context) && (!hasMore || lacksValue(edit)) ? null : edit;
}

/** What a patch has for an input. `undefined` changes nothing. */
function editOf(control: Control, context: Context, unsent: readonly Codec[]): unknown {
  const { codec, field, input } = control;
  const { core } = codec;
  const isBlank = input === undefined || isEmptyText(codec, input, context);
  if (isBlank && (isFileInput(input) || isSecret(codec))) return undefined;
  if (core.kind === 'record') {
    if (!isPlainObject(input)) return isBlank ? undefined : input;
    const element = { codec: core.parts()[0]!, field: undefined };
    const entries = Object.entries(input).map(
      ([key, each]) => [key, editOf({ ...element, input: each }, context, unsent)] as const,
    );
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }
  const type = asDocument(core);
  if (!isBlank) {
    if (isObject(input) && !type && discriminatorOf(core) === undefined) wholes.add(input);
    return input;
  }
  if (type?.patched && (input === undefined || isPlainObject(input))) {
    return editBlankGroup(control, type, context, unsent);
  }
  const isRemovable = codec.mayRead(null, context);
  if (isCheckbox(core)) return input === '' && isRemovable && !field?.hasDefault ? null : false;
  // No input can show a file, or a list of them.
  if (isFile(codec)) return undefined;
  if (core.kind === 'list') {
    const takesNone = passes(context, () => context.read(core, [], 1));
    return takesNone || !isRemovable ? [] : input === undefined && !field ? undefined : null;
  }
  if (input === undefined) return undefined;
  return isRemovable ? null : MISSING;
}

/** In a document that is read whole, what the browser leaves out must not fall back on a default. */
function withUnsent(type: DocumentKind, inputs: Data): Data {
  const unsent = type.members.flatMap((member): [string, unknown][] => {
    const { key, core, hasDefault } = member;
    if (!hasDefault || isSecret(member) || getOwn(inputs, key) !== undefined) return [];
    return isCheckbox(core) ? [[key, false]] : core.kind === 'list' ? [[key, []]] : [];
  });
  return { ...inputs, ...Object.fromEntries(unsent) };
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

function readInputs(codec: Codec, input: unknown, context: Context, depth: number): unknown {
  if (input === MISSING) {
    return codec.inner ? codec.read(input, context, depth) : context.required();
  }
  // What has been shown as a list stays one, although another option might make something of it.
  const lists = codec.kind === 'union' && isList(input) && listOptionsOf(codec);
  if (lists) return lists.read(input, context, depth);
  const type = asDocument(codec);
  if (!type || !isPlainObject(input)) return FORM.read!(codec, input, context, depth);
  if (!type.patched) return codec.read(withUnsent(type, input), context, depth);
  const edit = edits.has(input) ? input : editGroup(type, input, context, []);
  // The form has shown no secret, so a blank one says nothing about the option of a union.
  const patch = context.using('mayLackSecrets', true, () => codec.read(edit, context, depth));
  if (patch === FAILED) return patch;
  const timeZone = context.options?.timeZone;
  shownTests.set(patch as object, (given, held) => isAsShown(given, held, timeZone));
  return patch;
}

function readEdit(codec: Codec, input: unknown, context: Context, depth: number): unknown {
  const isWhole = wholes.delete(input as object);
  const value = readInputs(codec, input, context, depth);
  if (isWhole) noteInputs({ codec, value }, input, context.options?.timeZone);
  return value;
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
