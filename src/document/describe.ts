import { createContext, WIRE } from '../engine/context.js';
import { FAILED } from '../engine/fault-log.js';
import { setOwn, type Data } from '../engine/objects.js';
import type { JsonSchema, SchemaWriter } from '../engine/protocol.js';
import { holdsFile, holdsSecret, isFile, isSecret, requiresSecret } from '../engine/traits.js';
import { declaredNameOf } from '../errors/class-name.js';
import { isMarkedNullable, orNull } from '../fields/nullable.js';
import { annotate } from '../schema/json-schema.js';
import { withMeta } from '../schema/notes.js';
import { META } from './declaration.js';
import type { Layout } from './layout.js';
import { lenient } from './lenient.js';

export function describeDocument(layout: Layout, writer: SchemaWriter): JsonSchema {
  const { owner, base } = layout;
  const isOutput = writer.side === 'output';
  for (const method of isOutput ? ['toJSON', 'jsonSerialize'] : []) {
    if (owner.prototype[method] !== base[method]) {
      writer.refuse(`only its own code knows what ${layout.name}.${method}() writes`);
    }
  }
  const isInPatch = !isOutput && writer.mayLackSecrets === true;
  const isLenient = isInPatch && (requiresSecret(layout) === true || holdsSecret(layout) === true);
  const describe = (): JsonSchema => {
    const properties: Data = {};
    const required: string[] = [];
    for (const member of layout.members) {
      const { name, key, bit } = member;
      if (isOutput && (isSecret(member) || isFile(member))) continue;
      const own = writer.member(name, member);
      const mayBeRemoved =
        isInPatch && !member.isRequired && isSecret(member) && !isMarkedNullable(member);
      const schema = mayBeRemoved ? orNull(own, writer) : own;
      setOwn(properties, key, isSecret(member) ? annotate(schema, { writeOnly: true }) : schema);
      // Another library's schema shows only in use whether it does without a value, or has its own.
      const context = createContext(WIRE);
      context.mayLackSecrets = isLenient;
      const absent = member.read(undefined, context, 1);
      if (isOutput && holdsFile(member)) continue;
      if (absent === FAILED || (isOutput && (bit !== undefined || absent !== undefined))) {
        required.push(key);
      }
    }
    const schema = {
      type: 'object',
      properties,
      required: required.length > 0 ? required : undefined,
      additionalProperties: owner.unknownKeys === 'strip' ? undefined : layout.keepsExtras,
    };
    return owner[META] ? withMeta(schema, owner[META], layout, writer) : schema;
  };
  const name = declaredNameOf(owner);
  return isLenient
    ? writer.define(lenient(layout), `${layout.name}Edit`, describe, name && `${name}Edit`)
    : writer.define(layout, layout.name, describe, name);
}
