// The limits of a number, which unlike those of a length may be exclusive.
import type { Context, JsonSchema, SchemaWriter } from '../engine/protocol.js';
import { demand } from '../errors/declaration.js';
import { refuseBound, type Bounds } from './bounds.js';

/** Limits of a number. */
export interface NumberBounds<Limit = number> extends Bounds<Limit> {
  /** It must be greater than this. */
  readonly gt?: Limit | undefined;
  /** It must be less than this. */
  readonly lt?: Limit | undefined;
}

export const RANGE_OPTIONS = ['min', 'max', 'gt', 'lt'] as const;

interface End<Limit> {
  readonly limit: Limit;
  /** The limit as it was declared, for a message. */
  readonly declared: string | number | bigint;
  readonly isExclusive: boolean;
}

export class NumberRange<Limit extends string | number | bigint> {
  /** The stricter of `min` and `gt`, and of `max` and `lt`. */
  readonly lower: End<Limit> | undefined;
  readonly upper: End<Limit> | undefined;

  /** `toLimit` checks a declared limit, and gives what values are compared with. */
  constructor(
    options: NumberBounds<string | number | bigint>,
    place: string,
    toLimit: (declared: unknown, place: string) => Limit,
    private readonly isLess = (left: Limit, right: Limit): boolean => left < right,
  ) {
    const [min, max, gt, lt] = RANGE_OPTIONS.map((name): End<Limit> | undefined => {
      const declared = options[name];
      if (declared === undefined) return undefined;
      return {
        limit: toLimit(declared, `${place}: ${name}`),
        declared,
        isExclusive: name.length === 2,
      };
    });
    const lower = (this.lower = gt && !(min && isLess(gt.limit, min.limit)) ? gt : min);
    const upper = (this.upper = lt && !(max && isLess(max.limit, lt.limit)) ? lt : max);
    if (!lower || !upper) return;
    const isOpen = lower.isExclusive || upper.isExclusive;
    demand(
      isOpen ? isLess(lower.limit, upper.limit) : !isLess(upper.limit, lower.limit),
      `${place}: ${upper.isExclusive ? 'lt' : 'max'}`,
      `${isOpen ? 'more than' : 'at least'} ${lower.isExclusive ? 'gt' : 'min'} (${lower.declared})`,
      upper.declared,
    );
  }

  /** The value if it is within the limits, or `FAILED`. A message quotes `input`. */
  check(value: Limit, context: Context, input: unknown = value): unknown {
    const { lower, upper, isLess } = this;
    const isLow =
      lower && (lower.isExclusive ? !isLess(lower.limit, value) : isLess(value, lower.limit));
    const isHigh =
      upper && (upper.isExclusive ? !isLess(value, upper.limit) : isLess(upper.limit, value));
    if (!isLow && !isHigh) return value;
    const [rule, end] = isLow ? (['min', lower] as const) : (['max', upper!] as const);
    return refuseBound(rule, { [rule]: end.declared }, input, context, 'number', end.isExclusive);
  }

  /** The conditions, each after a `&&`, that keep the expression `value` within the limits. */
  test(value: string, write: (limit: Limit) => string = String, isStrict = false): string {
    const compare = (end: End<Limit> | undefined, sign: string): string =>
      end
        ? ` && ${value} ${sign}${end.isExclusive || isStrict ? '' : '='} ${write(end.limit)}`
        : '';
    return compare(this.lower, '>') + compare(this.upper, '<');
  }

  /** The keywords of a JSON Schema for a number whose size is at most `largest`. */
  describe({ target }: SchemaWriter, largest = Infinity): JsonSchema {
    const keywords = (
      end: End<Limit> | undefined,
      sign: number,
      name: string,
      exclusive: string,
    ): JsonSchema => {
      const limit = Number(end?.limit);
      if (!(limit * sign <= largest && Number.isFinite(limit))) {
        return largest < Infinity ? { [name]: sign * largest } : {};
      }
      if (!end!.isExclusive) return { [name]: limit };
      return target === 'openapi-3.0'
        ? { [name]: limit, [exclusive]: true }
        : { [exclusive]: limit };
    };
    return {
      ...keywords(this.lower, -1, 'minimum', 'exclusiveMinimum'),
      ...keywords(this.upper, 1, 'maximum', 'exclusiveMaximum'),
    };
  }
}
