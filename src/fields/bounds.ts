import { demand, demandOptions } from '../errors/declaration.js';

/** Inclusive limits. */
export interface Bounds {
  /** The least that is allowed. */
  readonly min?: number | undefined;
  /** The most that is allowed. */
  readonly max?: number | undefined;
}

/** Declared limits, checked: any finite numbers, or whole ones from 0 if they limit a length. */
export function checkedBounds(
  options: Bounds,
  place: string,
  isLength: boolean,
  ...otherOptions: string[]
): Bounds {
  demandOptions(options, place, ['min', 'max', ...otherOptions]);
  const { min, max } = options;
  for (const [name, limit = 0] of Object.entries({ min, max })) {
    const isValid = isLength ? Number.isInteger(limit) && limit >= 0 : Number.isFinite(limit);
    demand(isValid, `${place}: ${name}`, isLength ? 'a whole number from 0' : 'a number', limit);
  }
  demand(!(min! > max!), `${place}: max`, `at least min (${min})`, max);
  return { min, max };
}

/** The limit that a size breaks, in words. */
export function brokenBound(size: number, { min, max }: Bounds): string | undefined {
  if (min !== undefined && size < min) return `at least ${min}`;
  return max !== undefined && size > max ? `at most ${max}` : undefined;
}

/** The conditions, each after a `&&`, that keep the expression `size` within the limits. */
export const emitBounds = (size: string, { min, max }: Bounds): string =>
  (min === undefined ? '' : ` && ${size} >= ${min}`) +
  (max === undefined ? '' : ` && ${size} <= ${max}`);
