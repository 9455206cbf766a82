import { WholeCodec } from '../engine/base-codec.js';
import { unconvertible } from '../engine/conversion.js';
import { sameData } from '../engine/data.js';
import { isBytes } from '../engine/objects.js';
import type { Plan } from '../engine/plan.js';
import type { Context, JsonSchema, SchemaWriter } from '../engine/protocol.js';
import { demandOptions } from '../errors/declaration.js';
import { readBase64, writeBase64 } from '../text/base64.js';
import { brokenBound, demandBounds, refuseBound, testBounds, type Bounds } from './bounds.js';

/** The pattern of base64 whose bytes are within the limits. Each group of four has three, and the end up to two. */
function patternOf({ min = 0, max = Infinity }: Bounds): string {
  const digit = '[A-Za-z0-9+/]';
  const forms = ['', `${digit}{2}==`, `${digit}{3}=`].flatMap((end, rest) => {
    const [least, most] = [Math.max(0, Math.ceil((min - rest) / 3)), Math.floor((max - rest) / 3)];
    return least > most ? [] : `(${digit}{4}){${least},${most < Infinity ? most : ''}}${end}`;
  });
  return `^(${forms.join('|')})$`;
}

/** A `Uint8Array`, which is base64 in JSON. */
export class BytesCodec extends WholeCodec {
  readonly kind = 'bytes';
  private readonly bounds: Bounds;

  constructor(options: Bounds = {}) {
    super();
    demandOptions(options, 'field.bytes', ['min', 'max']);
    demandBounds(options, 'field.bytes', true);
    this.bounds = { ...options };
  }

  read(input: unknown, context: Context): unknown {
    if (typeof input !== 'string') return this.validate(this.copy(input), context);
    const bytes = readBase64(input);
    return bytes ? this.validate(bytes, context) : unconvertible(this, 'base64', input, context);
  }

  validate(value: unknown, context: Context): unknown {
    if (!isBytes(value)) return context.mismatch('bytes', value, this.kind);
    const broken = brokenBound(value.length, this.bounds);
    return broken ? refuseBound(broken, this.bounds, value.length, context, 'file') : value;
  }

  write(value: unknown): unknown {
    return isBytes(value) ? writeBase64(value) : value;
  }

  copy(value: unknown): unknown {
    return isBytes(value) ? new Uint8Array(value) : value;
  }

  equals(left: unknown, right: unknown, depth: number): boolean {
    return sameData(left, right, depth);
  }

  override mayRead(input: unknown): boolean {
    return typeof input === 'string' || isBytes(input);
  }

  // Empty text is the base64 of no bytes.
  override isEmpty(input: unknown): boolean {
    return input === null;
  }

  describe(writer: SchemaWriter): JsonSchema {
    const encoding =
      writer.target === 'openapi-3.0' ? { format: 'byte' } : { contentEncoding: 'base64' };
    return { type: 'string', ...encoding, pattern: patternOf(this.bounds) };
  }

  plan(): Plan {
    return {
      form: 'leaf',
      needsCodec: true,
      convert: (input) => (typeof input === 'string' ? readBase64(input) : this.copy(input)),
      test: (value) =>
        `${value} instanceof Uint8Array${testBounds(`${value}.length`, this.bounds)}`,
    };
  }
}
