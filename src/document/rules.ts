// The rules across fields: `rule` and `ruleAsync`.
import { FAILED } from '../engine/fault-log.js';
import { restrict, type Fault } from '../engine/fault.js';
import type { Data } from '../engine/objects.js';
import type { Context } from '../engine/protocol.js';
import { conceal } from '../engine/secrets.js';
import { isSecretAsHeld } from '../engine/traits.js';
import { ask, holdsDraft } from '../engine/user-rule.js';
import { ErrorCode } from '../errors/error-code.js';
import type { ClassRule } from './declaration.js';
import type { Layout } from './layout.js';

/** What a rule's test gets, or `undefined` if one of its fields lacks a complete and valid value that the rule needs. */
function fieldsFor(
  layout: Layout,
  rule: ClassRule,
  values: readonly unknown[],
  context: Context,
  depth: number,
): Data | undefined {
  const fields: Data = {};
  for (const name of rule.names) {
    const member = layout.byName.get(name)!;
    const value = values[layout.members.indexOf(member)];
    // A secret that a patch leaves out may yet come back.
    const mayBeAbsent = rule.evenIfAbsent && !(context.mayLackSecrets && isSecretAsHeld(member));
    if (value === FAILED || (value === undefined && !mayBeAbsent)) return undefined;
    if (holdsDraft(member, value, context, depth + 1)) return undefined;
    fields[name] = value;
  }
  return rule.prepare ? rule.prepare(fields) : fields;
}

/**
 * Runs each synchronous rule whose fields are ready, and tells whether all hold. The asynchronous
 * ones are left for later. `values` has one for each member.
 */
export function applyRules(
  layout: Layout,
  values: readonly unknown[],
  input: object | undefined,
  context: Context,
  depth: number,
  rules = layout.rules,
): boolean {
  if (context.strictness !== 'full') return true;
  const refused: string[] = [];
  for (const rule of rules) {
    const fields =
      !rule.isAsync && !context.stopped && fieldsFor(layout, rule, values, context, depth);
    const mark = context.count;
    if (!fields || ask(rule.test, fields, context) === true) continue;
    blameRule(layout, rule, mark, input, context);
    refused.push(rule.names[0]!);
  }
  if (layout.awaits && !context.pendingRules) context.hasSkippedRule = true;
  for (const rule of context.pendingRules ? rules : []) {
    if (!rule.isAsync || rule.names.some((name) => refused.includes(name))) continue;
    const fields = fieldsFor(layout, rule, values, context, depth);
    if (!fields) continue;
    const test = (): unknown => rule.test(fields, context.options?.context);
    context.pendingRules!.push({
      rule,
      test,
      fields,
      fault: faultOf(layout, rule, input, context),
    });
  }
  return refused.length === 0;
}

const namesSecret = (layout: Layout, rule: ClassRule): boolean =>
  rule.names.some((name) => isSecretAsHeld(layout.byName.get(name)!));

/** A rule's own message, under its first field. */
function faultOf(
  layout: Layout,
  rule: ClassRule,
  input: object | undefined,
  context: Context,
): Fault {
  const path = [layout.byName.get(rule.names[0])!.labelIn(input, context)];
  const fault = {
    path,
    code: ErrorCode.disallowedValue,
    rule: 'custom',
    text: rule.message,
  } as const;
  const disclosure = namesSecret(layout, rule) ? 'secret' : 'undecided';
  return conceal({ ...fault, params: {}, disclosure }, layout);
}

/** Logs a rule's message, or else puts what it threw since `mark` under its first field. */
export function blameRule(
  layout: Layout,
  rule: ClassRule,
  mark: number,
  input: object | undefined,
  context: Context,
): void {
  const own = faultOf(layout, rule, input, context);
  if (context.count === mark) return void context.add(own);
  for (const fault of own.disclosure === 'secret' ? context.since(mark) : []) {
    restrict(fault, 'secret');
  }
  context.locate(own.path[0]!, mark, layout);
}
