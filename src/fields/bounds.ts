import type { Failed } from '../engine/fault-log.js';
import type { Context } from '../engine/protocol.js';
import { demand } from '../errors/declaration.js';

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

/** `expected at least 1, got 0`. `measure` opens the limit, as in `a length of `. */
export function refuseBound(
  rule: 'min' | 'max',
  bounds: Bounds<string | number | bigint>,
  input: unknown,
  context: Context,
  measure = '',
): Failed {
  const what = `${measure}at ${rule === 'min' ? 'least' : 'most'} ${bounds[rule]}`;
  return context.refuse(rule, what, input, { [rule]: bounds[rule] });
}

/** The conditions, each after a `&&`, that keep the expression `size` within the limits. */
export const testBounds = (size: string, { min, max }: Bounds): string =>
  (min === undefined ? '' : ` && ${size} >= ${min}`) +
  (max === undefined ? '' : ` && ${size} <= ${max}`);
