// Asynchronous rules. Reading stays synchronous: it collects them, and they run afterwards.
import { ValidationError } from '../errors/validation-error.js';
import { FAILED } from './fault-log.js';
import { restrict, type Key } from './fault.js';
import type { Context, PendingRule, Subject } from './protocol.js';
import { awaits } from './traits.js';
import { absorbFrom } from './user-rule.js';

/** Whether no asynchronous rule is known in a subject. If that is wrong, `hasSkippedRule` shows it. */
export function isSynchronous(subject: Subject): boolean {
  if (subject.isSynchronous) return true;
  const answer = awaits(subject.codec);
  if (answer === false) subject.isSynchronous = true;
  return !answer;
}

/** Ends a synchronous read of something that has an asynchronous rule. */
export function refuseAsyncRule(name: string, advice = 'parseAsync or safeParseAsync'): never {
  throw new TypeError(`${name || 'The field'} has an asynchronous rule: use ${advice}`);
}

const startsWith = (path: readonly Key[], start: readonly Key[]): boolean =>
  start.length > 0 && start.every((key, index) => key === path[index]);

/** Each rule once for each place. It is collected anew after a constructor has touched its fields. */
function latestOf(pending: readonly PendingRule[]): PendingRule[] {
  const numbers = new Map(pending.map(({ rule }, index) => [rule, index]));
  // Inside a secret, a path is cut short, and so tells no place.
  const placeOf = ({ rule, fault }: PendingRule, index: number): unknown =>
    fault.isCut ? index : JSON.stringify([numbers.get(rule), fault.path]);
  return [...new Map(pending.map((each, index) => [placeOf(each, index), each])).values()];
}

/** Runs the rules that a read has collected, all at once. Gives the value that was read, or `FAILED`. */
export async function runPendingRules(value: unknown, context: Context): Promise<unknown> {
  const refused = context.since(0);
  const rules = latestOf(context.pendingRules!).filter(
    ({ fault }) => !refused.some(({ path }) => startsWith(fault.path, path)),
  );
  const reports = rules.map(async ({ test, fault, fields }) => {
    try {
      const holds = await test();
      return () => holds || context.add(fault);
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error;
      return () => {
        const mark = context.count;
        absorbFrom(error, fields, context);
        for (const thrown of context.since(mark)) {
          thrown.path = fault.path;
          if (fault.disclosure !== 'open') restrict(thrown, fault.disclosure);
        }
      };
    }
  });
  for (const report of await Promise.all(reports)) report();
  return context.count > 0 ? FAILED : value;
}
