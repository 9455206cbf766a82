import type { Failed } from '../engine/fault-log.js';
import type { Measure } from '../engine/fault.js';
import type { Context } from '../engine/protocol.js';
import { demand } from '../errors/declaration.js';
import { ErrorCode } from '../errors/error-code.js';
import { expected } from '../errors/quote.js';

/** Inclusive limits. */
export interface Bounds<Limit = number> {
  /** The least that is allowed. */
  readonly min?: Limit | undefined;
  /** The most that is allowed. */
  readonly max?: Limit | undefined;
}

/** Checks declared limits: any finite numbers, or whole ones from 0 if they limit a length. */
export function demandBounds({ min, max }: Bounds, place: string, isLength: boolean): void {
  for (const [name, limit = 0] of Object.entries({ min, max })) {
    const isValid = isLength ? Number.isInteger(limit) && limit >= 0 : Number.isFinite(limit);
    demand(isValid, `${place}: ${name}`, isLength ? 'a whole number from 0' : 'a number', limit);
  }
  demand(!(min! > max!), `${place}: max`, `at least min (${min})`, max);
}

/** Which limit a size breaks. */
export const brokenBound = <Limit>(
  size: Limit,
  { min, max }: Bounds<Limit>,
): 'min' | 'max' | undefined => (size < min! ? 'min' : size > max! ? 'max' : undefined);

const OPENINGS = { string: 'a length of ', list: 'a length of ', file: 'a size of ', number: '' };

/** `expected at least 1, got 0`, or with an exclusive limit, `expected more than 0, got 0`. */
export function refuseBound(
  rule: 'min' | 'max',
  bounds: Bounds<string | number | bigint>,
  input: unknown,
  context: Context,
  kind?: Measure,
  exclusive = false,
): Failed {
  const relations = exclusive
    ? { min: 'more than', max: 'less than' }
    : { min: 'at least', max: 'at most' };
  const what = `${kind ? OPENINGS[kind] : ''}${relations[rule]} ${bounds[rule]}${kind === 'file' ? ' bytes' : ''}`;
  return context.add({
    path: [],
    code: ErrorCode.disallowedValue,
    rule,
    text: (quotes) => expected(what, input, quotes),
    params: { [rule]: bounds[rule], ...(exclusive && { exclusive }) },
    kind,
    disclosure: 'undecided',
  });
}

/** The conditions, each after a `&&`, that keep the expression `size` within the limits. */
export const testBounds = (size: string, { min, max }: Bounds): string =>
  (min === undefined ? '' : ` && ${size} >= ${min}`) +
  (max === undefined ? '' : ` && ${size} <= ${max}`);
