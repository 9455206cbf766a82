import type { ErrorCode } from './error-code.js';
import { quote } from './quote.js';

/** One fault in the data. */
export interface Issue {
  /** The keys and indexes that lead to the value, as the input spells them. */
  readonly path: readonly (string | number)[];
  /** The kind of fault. */
  readonly code: ErrorCode;
  /** The cause, without the path. */
  readonly message: string;
}

const PLAIN_KEY = /^[\p{L}_$][\p{L}\w$]{0,59}$/u;
const MAX_SHOWN_STEPS = 24;

/** `orders[2].total` */
export function formatPath(path: Issue['path'], maxSteps = MAX_SHOWN_STEPS): string {
  let text = '';
  for (const key of path.slice(0, maxSteps)) {
    if (typeof key === 'string' && PLAIN_KEY.test(key)) text += text ? `.${key}` : key;
    else text += `[${quote(key)}]`;
  }
  return path.length > maxSteps ? `${text}…` : text;
}

/** `orders[2].total: expected a number, got "12,5"` */
export const formatIssue = ({ path, message }: Pick<Issue, 'path' | 'message'>): string =>
  path.length > 0 ? `${formatPath(path)}: ${message}` : message;
