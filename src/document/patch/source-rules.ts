// The checks and rules of a patch class's source, run on the result of the patch.
import { STORED_FORM } from '../../engine/context.js';
import { FAILED } from '../../engine/fault-log.js';
import { innermost } from '../../engine/held.js';
import { findCodec } from '../../engine/model-codec.js';
import { getOwn, isObject, type Data } from '../../engine/objects.js';
import { valueOf } from '../../engine/placeholder.js';
import type { Codec, Context, Held } from '../../engine/protocol.js';
import { CheckedCodec } from '../../fields/checked.js';
import { LimitedRecordCodec } from '../../fields/limited-record.js';
import type { Parts } from '../../patch/parts.js';
import type { Layout } from '../layout.js';
import { applyRules } from '../rules.js';
import { hasChanged } from './changed-rules.js';

/** Runs the checks that the patch class could not, as they need the whole value. */
export function runChecks(spec: Codec, after: Held, context: Context, depth: number): unknown {
  const { value } = after;
  if (value === null && spec.isNullable) return value;
  if (spec.inner) {
    const inner = spec.transforms ? innermost(after.codec, value, context) : after;
    if (runChecks(spec.inner, inner, context, depth) === FAILED) return FAILED;
    return spec instanceof CheckedCodec ? spec.check(value, context, depth) : value;
  }
  if (spec instanceof LimitedRecordCodec) return spec.checkKeys(value, context);
  if (spec.kind !== 'foreign' || spec.input || spec === after.codec.core || !isObject(value)) {
    return value;
  }
  const wire = context.using('form', STORED_FORM, () => after.codec.write(value, context, depth));
  return spec.read(wire, context, depth);
}

/** What a patch has done to the members of one object. */
export interface MemberEdits {
  readonly olds: Parts;
  readonly news: Parts;
  /** What the patch gives for them. */
  readonly members: Data;
  readonly isNamed: (key: string) => boolean;
}

/** Runs the rules with a field that the patch names, but for those that the document's own class has too. */
export function runRules(
  source: Layout,
  after: Held,
  { olds, news, members, isNamed }: MemberEdits,
  context: Context,
  depth: number,
): void {
  const own = findCodec(innermost(after.codec, after.value, context).value) as Layout | undefined;
  const rules = source.rules.filter((rule) => {
    const keys = rule.names.map((name) => source.byName.get(name)!.key);
    if (own?.rules?.includes(rule) || !keys.some(isNamed)) return false;
    return (
      !rule.isAsync || hasChanged(keys, olds, news, depth) || keys.some((key) => !news.has(key))
    );
  });
  // The source may have a field that the document has not, such as a repeated password.
  const values = source.members.map(({ key }) =>
    news.has(key) ? news.get(key)!.value : (valueOf(getOwn(members, key)) ?? undefined),
  );
  applyRules(source, values, undefined, context, depth, rules);
}
