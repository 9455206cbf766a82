import { PrimitiveCodec } from '../engine/base-codec.js';
import type { LeafPlan, Plan } from '../engine/plan.js';
import type { Context, JsonSchema, SchemaWriter } from '../engine/protocol.js';
import { quickCheckOf, type QuickCheck } from '../engine/quick-check.js';
import { demand, demandOptions } from '../errors/declaration.js';
import { oneOf } from '../errors/quote.js';
import { countCodePoints } from '../text/code-points.js';
import { isDateTime, isDuration, isHostname, isIpv4, isIpv6, isTime } from '../text/formats.js';
import { isMailbox } from '../text/mailbox.js';
import { brokenBound, demandBounds, refuseBound, testBounds, type Bounds } from './bounds.js';

/** Options of `field.string`. Lengths count code points. */
export interface StringOptions extends Bounds {
  /** What the text must match. Anchor it to match the whole. */
  readonly pattern?: RegExp | undefined;
  /** Whether white space at either end is dropped, before any rule applies. */
  readonly trim?: boolean | undefined;
  /** The letter case that the text is put into, before any rule applies. */
  readonly case?: 'lower' | 'upper' | undefined;
  /** As in JSON Schema. A UUID may be of any version, and a URL of any scheme. The text stays text. */
  readonly format?:
    | 'email'
    | 'uuid'
    | 'url'
    | 'date-time'
    | 'time'
    | 'duration'
    | 'ipv4'
    | 'ipv6'
    | 'hostname'
    | undefined;
  /** With `format: 'url'`, the schemes that are allowed, such as `['https']`. Default: any. */
  readonly protocols?: readonly string[] | undefined;
}

const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;

// The usual form needs no `URL`. It leaves out what takes more to judge: a host that ends in a number
// or is Punycode, a port that may be too high, a user's name, and all that is not ASCII.
const USUAL_URL =
  /^https?:\/\/(?:[a-z\d]+(?:-[a-z\d]+)*\.)*[a-z][a-z\d]*(?::\d{1,4})?(?:[/?#][!-~]*)?$/;
const MAX_USUAL_LENGTH = 2048;

function isUrl(text: string): boolean {
  if (text.length <= MAX_USUAL_LENGTH && USUAL_URL.test(text)) return true;
  // `URL` would drop white space and control characters, and so judge another text than the one held.
  try {
    return !/[\s\p{Cc}]/u.test(text) && Boolean(new URL(text));
  } catch {
    return false;
  }
}

function demandProtocols({ format, protocols }: StringOptions): readonly string[] {
  const isScheme = (each: unknown): boolean =>
    typeof each === 'string' && /^[a-z][a-z\d+.-]*$/i.test(each);
  const isUsable =
    format === 'url' &&
    Array.isArray(protocols) &&
    protocols.length > 0 &&
    protocols.every(isScheme);
  demand(
    isUsable,
    'field.string: protocols',
    'schemes such as ["https"], beside format: "url"',
    protocols,
  );
  return protocols as string[];
}

/** A scheme may be in any letter case, and a JSON Schema's pattern has no flag for that. */
function schemePattern(protocols: readonly string[]): RegExp {
  const anyCase = (character: string): string =>
    `[${character.toLowerCase()}${character.toUpperCase()}]`;
  return new RegExp(
    `^(?:${protocols.map((each) => each.replace(/[a-z+.]/gi, anyCase)).join('|')}):`,
  );
}

const FORMATS = {
  email: ['an e-mail address', isMailbox],
  uuid: ['a UUID', (text: string) => UUID.test(text)],
  url: ['a URL', isUrl],
  'date-time': ['a date and time such as 2024-06-01T12:00:00Z', isDateTime],
  time: ['a time with an offset, such as 12:00:00Z', isTime],
  duration: ['a duration such as P1DT12H', isDuration],
  ipv4: ['an IPv4 address', isIpv4],
  ipv6: ['an IPv6 address', isIpv6],
  hostname: ['a host name', isHostname],
} as const;

/** What `trim` and `case` do to an input, if either is given. */
function normaliserOf({ trim, case: letterCase }: StringOptions): LeafPlan['convert'] {
  const isKnown = letterCase === undefined || letterCase === 'lower' || letterCase === 'upper';
  demand(isKnown, 'field.string: case', '"lower" or "upper"', letterCase);
  if (!trim && !letterCase) return undefined;
  return (input) => {
    if (typeof input !== 'string') return input;
    const text = trim ? input.trim() : input;
    return letterCase === 'lower' ? text.toLowerCase() : letterCase ? text.toUpperCase() : text;
  };
}

export class StringCodec extends PrimitiveCodec {
  readonly kind = 'string';
  readonly quickCheck?: QuickCheck;
  private readonly options: StringOptions;
  private readonly normalise: LeafPlan['convert'];
  /** Matches the start of a URL whose scheme is allowed. */
  private readonly scheme: RegExp | undefined;

  constructor(options: StringOptions = {}) {
    super();
    demandOptions(options, 'field.string', [
      'min',
      'max',
      'pattern',
      'trim',
      'case',
      'format',
      'protocols',
    ]);
    demandBounds(options, 'field.string', true);
    const { min, max, pattern, format } = options;
    const isUsable = pattern === undefined || (pattern instanceof RegExp && !pattern.sticky);
    demand(isUsable, 'field.string: pattern', 'a RegExp without the y flag', pattern);
    if (format !== undefined) {
      demand(
        Object.hasOwn(FORMATS, format),
        'field.string: format',
        oneOf(Object.keys(FORMATS)),
        format,
      );
    }
    const protocols = options.protocols && [...demandProtocols(options)];
    this.scheme = protocols && schemePattern(protocols);
    // With the g flag, a RegExp would resume where the last value ended.
    const stateless = pattern && new RegExp(pattern, pattern.flags.replace('g', ''));
    this.options = { min, max, pattern: stateless, format, protocols };
    this.normalise = normaliserOf(options);
    if (!pattern && !this.normalise && !format) {
      this.quickCheck = quickCheckOf('string', min && 2 * min - 1, max);
    }
  }

  override read(input: unknown, context: Context): unknown {
    return this.validate(this.normalise ? this.normalise(input) : input, context);
  }

  validate(value: unknown, context: Context): unknown {
    if (typeof value !== 'string') return context.mismatch('a string', value, this.kind);
    const { options } = this;
    const { pattern, format } = options;
    // A code point takes one or two units, so counting is needed only near a limit.
    if (brokenBound(value.length, options) ?? brokenBound((value.length + 1) >> 1, options)) {
      const broken = brokenBound(countCodePoints(value), options);
      if (broken) return refuseBound(broken, options, value, context, 'string');
    }
    if (format && !FORMATS[format][1](value)) {
      return context.refuse('format', FORMATS[format][0], value, { format });
    }
    if (this.scheme?.test(value) === false) {
      const { protocols } = options;
      return context.refuse('format', `a URL whose scheme is ${oneOf(protocols!)}`, value, {
        format,
        protocols,
      });
    }
    return !pattern || pattern.test(value)
      ? value
      : context.refuse('pattern', `a match for ${pattern}`, value, { pattern });
  }

  override mayRead(input: unknown): input is string {
    return typeof input === 'string';
  }

  override isEmpty(input: unknown): boolean {
    return this.options.format ? super.isEmpty(input) : input === null;
  }

  describe(writer: SchemaWriter): JsonSchema {
    const { min, max, pattern, format } = this.options;
    if (pattern && /[imsv]/.test(pattern.flags)) writer.refuse(`write ${pattern} without flags`);
    try {
      if (pattern) new RegExp(pattern, 'u');
    } catch {
      writer.refuse(`write ${pattern} so that it is valid with the u flag, as validators read it`);
    }
    return {
      type: 'string',
      minLength: min,
      maxLength: max,
      pattern: (pattern ?? this.scheme)?.source,
      allOf: pattern && this.scheme && [{ type: 'string', pattern: this.scheme.source }],
      format: format === 'url' ? 'uri' : format,
    };
  }

  plan(): Plan {
    const { min = 0, max, pattern, format } = this.options;
    const test: LeafPlan['test'] = (value, constant) =>
      [
        `typeof ${value} === "string"${testBounds(`${value}.length`, { min: min || undefined, max })}`,
        min > 1 &&
          `(${value}.length >= ${2 * min - 1} || ${constant(countCodePoints)}(${value}) >= ${min})`,
        format && `${constant(FORMATS[format][1])}(${value})`,
        ...[this.scheme, pattern].map((each) => each && `${constant(each)}.test(${value})`),
      ]
        .filter(Boolean)
        .join(' && ');
    return { form: 'leaf', convert: this.normalise, test };
  }
}
