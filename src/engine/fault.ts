import type { ErrorCode } from '../errors/error-code.js';
import type { Issue } from '../errors/issue.js';
import { wording, type Messages, type Rule } from '../errors/wording.js';
import { synchronous } from './synchronous.js';

export type Key = string | number;
export type Params = Readonly<Record<string, unknown>>;

export type Measure = Parameters<Messages>[0]['kind'];

/** The English of a fault. A function is told whether it may quote the input. */
export type Text = string | ((quotes: boolean, isSecret: boolean) => string);

/**
 * How much a fault's message may show:
 * - `undecided`: no codec has judged it yet. See `conceal`.
 * - `open`: it may quote the input.
 * - `quiet`: it quotes no input, as with `quoteValues: false`.
 * - `secret`: it is about a secret, so even words of the user's own are withheld.
 */
export type Disclosure = (typeof DISCLOSURES)[number];

const DISCLOSURES = ['undecided', 'open', 'quiet', 'secret'] as const;

/** An issue before it is worded. A union discards most of its faults, which then cost no text. */
export interface Fault {
  /** It starts empty, and each container adds its key on the way back up. */
  path: Key[];
  readonly code: ErrorCode;
  readonly rule: Rule;
  readonly text: Text;
  readonly params: Params | undefined;
  /** What a limit measures. */
  readonly kind?: Measure;
  disclosure: Disclosure;
  /** Whether keys have been cut from its path, as they are secret. */
  isCut?: boolean;
  /** The field's own `.message()`. */
  message?: string | undefined;
}

/** What stands in for a message that others wrote, and that may quote what must stay hidden. */
export const WITHHELD = 'is not valid';

/** A copy that can be placed elsewhere. */
export const copyFault = (fault: Fault): Fault => ({ ...fault, path: [...fault.path] });

/** Lets a fault show no more than this. One that shows less already stays as it is. */
export function restrict(fault: Fault, disclosure: Disclosure): Fault {
  const isStricter = DISCLOSURES.indexOf(disclosure) > DISCLOSURES.indexOf(fault.disclosure);
  if (isStricter) fault.disclosure = disclosure;
  return fault;
}

/** Leaves it to the next codec again whether a fault may quote the input. */
export function reopen(fault: Fault): Fault {
  if (fault.disclosure === 'open') fault.disclosure = 'undecided';
  return fault;
}

/** The fault behind an issue. If a hook throws the issue on, it is worded anew. */
export const faultsBehind = new WeakMap<Issue, Fault>();

export function toIssue(fault: Fault, messages?: Messages): Issue {
  const { path, code, rule, text, params = {}, kind, disclosure } = fault;
  const isSecret = disclosure === 'secret';
  const ask = (words?: Messages): string | undefined =>
    words && synchronous(words({ rule, params, kind, path }), 'messages');
  const message =
    fault.message ??
    ask(messages) ??
    ask(wording.messages) ??
    (typeof text === 'string'
      ? text
      : text(wording.quoteValues && !isSecret && disclosure !== 'quiet', isSecret));
  const issue = { path, code, message };
  if (typeof text !== 'string' || rule !== 'custom') faultsBehind.set(issue, fault);
  return issue;
}
