// A document on its way out: as JSON, as a patch, and in `console.log`.
import { DECLARED_FORM, STORED_FORM } from '../engine/context.js';
import { EXTRAS, type Instance } from '../engine/document-state.js';
import { HIDDEN, viewOf } from '../engine/inspect.js';
import { codecOf, findCodec } from '../engine/model-codec.js';
import { isPlainObject, setOwn, type Data } from '../engine/objects.js';
import { contextFor, output, outputDepth } from '../engine/output.js';
import type { Form } from '../engine/protocol.js';
import { holdsDecimal, holdsUnion, isFile, isSecret, isSecretAsHeld } from '../engine/traits.js';
import { demand, demandOptions } from '../errors/declaration.js';
import { createMergePatch, refinePatch } from '../patch/diff.js';
import { markRemovedSecrets } from '../patch/removed-secrets.js';
import { memberOf } from './assign.js';
import type { DocumentCodec } from './document-codec.js';
import type { OutputOptions } from './types.js';

export function wantsSecrets(options: OutputOptions | undefined, place: string): boolean {
  if (isPlainObject(options)) demandOptions(options, place, ['secrets']);
  return options?.secrets === true;
}

/** The work of `toJSON`, where generated code cannot do it in one pass. */
export const serialise = (codec: DocumentCodec, document: Instance): Data =>
  output(codec, document, undefined, 'full', (_, context, depth) =>
    codec.serialise(document, context, depth),
  ) as Data;

/** The work of `toPatch`, whose options may stand in the place of `before`. */
export function writePatch(document: Instance, before?: object, options?: OutputOptions): Data {
  if (isPlainObject(before) && 'secrets' in before) [before, options] = [undefined, before];
  const secrets = wantsSecrets(options, 'toPatch');
  const write = (draft: object, form: Form): Data =>
    output(codecOf(draft), draft, form, 'draft') as Data;
  if (before === undefined) {
    return write(document, { secrets, setOnly: true, findsChangedDefaults: true });
  }
  demand(findCodec(before)?.members, 'toPatch', 'a document', before);
  const form = secrets ? STORED_FORM : DECLARED_FORM;
  const [old, wire] = [write(before, form), write(document, form)];
  const patch = createMergePatch(old, wire);
  const codec = codecOf(document);
  const [earlier, later] = [
    { codec: codecOf(before), value: before },
    { codec, value: document },
  ];
  if (holdsUnion(codec) !== false || holdsDecimal(codec) !== false) {
    refinePatch(patch, wire, earlier, later, contextFor(document, form));
  }
  if (secrets) markRemovedSecrets(patch, earlier, later, contextFor(document, form));
  return patch;
}

/** Adds one field to what an overriding `jsonSerialize` writes. */
export function writeField(document: Instance, name: string, out: Data): void {
  const member = memberOf(document, name);
  const value = document[name];
  const context = contextFor(document);
  if ((isSecret(member) && !context.form.secrets) || isFile(member)) return;
  const depth = outputDepth(document) + 1;
  setOwn(out, member.key, value === undefined ? null : member.write(value, context, depth));
}

/** What `console.log` shows. */
export function viewDocument(document: Instance): object {
  const { byName, hiddenKeys } = codecOf<DocumentCodec>(document);
  const shown: Data = { ...(document[EXTRAS] as Data) };
  for (const name of [...Object.keys(document), ...hiddenKeys]) {
    const value = document[name];
    const member = byName.get(name);
    if (member && value === undefined) continue;
    setOwn(shown, name, member && isSecretAsHeld(member) ? HIDDEN : value);
  }
  return viewOf(document, shown);
}
