import type { Form } from '../engine/codec.js';
import { demandDepth } from '../engine/limits.js';
import { setOwn, type Data } from '../engine/objects.js';
import { JSON_FORM, writeThrough } from '../engine/output.js';
import { holdsDefault, type Instance } from './defaults-in-use.js';
import type { Layout } from './layout.js';

/** The fields that have a value, under their wire keys. */
export function writeFields(
  { fields }: Layout,
  document: Instance,
  depth: number,
  form: Form,
): Data {
  demandDepth(depth);
  const output: Data = {};
  for (const { name, key, codec, bit } of fields) {
    const value = document[name];
    if (value === undefined || (form.setOnly && holdsDefault(document, bit))) continue;
    setOwn(output, key, codec.write(value, depth + 1, form));
  }
  return output;
}

/** What `toJSON` writes: the fields, or what an overriding `jsonSerialize` makes of them. */
export const serialise = (layout: Layout, document: Instance, depth: number): Data =>
  document.jsonSerialize === layout.base.jsonSerialize
    ? writeFields(layout, document, depth, JSON_FORM)
    : (writeThrough(document, 'jsonSerialize', depth, JSON_FORM) as Data);
