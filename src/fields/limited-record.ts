// `field.record(spec, { keys, min, max })`
import { createContext, PROGRAM } from '../engine/context.js';
import { FAILED, type Failed } from '../engine/fault-log.js';
import { countCopy } from '../engine/limits.js';
import { isPlainObject, setOwn, type Data } from '../engine/objects.js';
import type { RecordPlan } from '../engine/plan.js';
import type { Codec, Context, JsonSchema, SchemaWriter, Source } from '../engine/protocol.js';
import { holdsFile } from '../engine/traits.js';
import { brokenBound, refuseBound, type Bounds } from './bounds.js';
import { RecordCodec } from './record.js';

export class LimitedRecordCodec extends RecordCodec {
  constructor(
    element: Codec,
    private readonly keys: Codec | undefined,
    private readonly bounds: Bounds = {},
  ) {
    super(element);
  }

  /** A key as it is held, or `FAILED`. */
  private readKey(key: string, context: Context): unknown {
    const { keys } = this;
    if (!keys) return key;
    // An object has text for the key 1.
    const choice = keys.choices?.find((each) => String(each) === key) ?? key;
    const held = context.using('source', PROGRAM, () => keys.read(choice, context, 1));
    return held === FAILED ? held : String(held);
  }

  /** The members that have a value, under the keys to hold; or `FAILED`. */
  private withKeys(
    input: Data,
    context: Context,
    hasValue: (value: unknown) => boolean,
  ): Data | Failed {
    const members: Data = {};
    const start = context.count;
    for (const [given, value] of Object.entries(input)) {
      if (context.stopped) return FAILED;
      if (!hasValue(value)) continue;
      const mark = context.count;
      const key = this.readKey(given, context);
      if (typeof key === 'string' && Object.hasOwn(members, key)) {
        context.fail('duplicate', 'stands for the same key as an earlier one');
      } else if (key !== FAILED) setOwn(members, key as string, value);
      context.locate(given, mark, this.keys);
    }
    return context.count === start ? members : FAILED;
  }

  /** A record if it has allowed keys, and an allowed number of them; or `FAILED`. */
  checkKeys(value: unknown, context: Context): unknown {
    if (!isPlainObject(value) || context.strictness === 'type') return value;
    const members = this.withKeys(value, context, isDefined);
    if (members === FAILED) return FAILED;
    return this.checkSize(members, context) === FAILED ? FAILED : value;
  }

  private checkSize(value: unknown, context: Context): unknown {
    if (value === FAILED) return value;
    const size = Object.keys(value as Data).length;
    const broken = brokenBound(size, this.bounds);
    return broken ? refuseBound(broken, this.bounds, size, context, 'list') : value;
  }

  override read(input: unknown, context: Context, depth: number): unknown {
    if (!isPlainObject(input)) return super.read(input, context, depth);
    const { keys, element } = this;
    // The keys of an enum are as optional fields, for which a source may have a blank.
    const hasValue = (value: unknown): boolean =>
      value !== undefined && !(keys?.choices && context.source.isEmpty?.(element, value, context));
    const members = this.withKeys(input, context, hasValue);
    return members === FAILED || !countCopy(context, input, members, depth)
      ? FAILED
      : this.checkSize(super.read(members, context, depth), context);
  }

  override validate(value: unknown, context: Context, depth: number): unknown {
    return this.checkKeys(super.validate(value, context, depth), context);
  }

  override patch(current: unknown, change: Data, context: Context, depth: number): unknown {
    const members = this.withKeys(change, context, isDefined);
    // What comes from another option of a union has keys of its own.
    return members === FAILED || !countCopy(context, change, members, depth)
      ? FAILED
      : this.checkKeys(super.patch(current, members, context, depth), context);
  }

  override patchedBy(element: Codec): Codec {
    return new LimitedRecordCodec(element, this.keys);
  }

  override describe(writer: SchemaWriter): JsonSchema {
    const { keys, bounds } = this;
    const isKept = writer.side === 'input' || !holdsFile(this);
    const schema = {
      ...super.describe(writer),
      minProperties: isKept ? bounds.min : undefined,
      maxProperties: bounds.max,
    };
    if (!keys?.choices) {
      return {
        ...schema,
        propertyNames: writer.target === 'openapi-3.0' ? undefined : keys?.describe(writer),
      };
    }
    const properties = keys.choices.map(
      (key) => [String(key), this.element.describe(writer)] as const,
    );
    return { ...schema, properties: Object.fromEntries(properties), additionalProperties: false };
  }

  override plan(source?: Source): RecordPlan | undefined {
    const { keys, bounds } = this;
    if (keys?.choices && source?.isEmpty) return undefined;
    // Only a bare string or enum runs no code of the user's.
    const isPlainKey = (key: string): boolean =>
      !keys || (!keys.inner && this.readKey(key, createContext()) === key);
    const admits = (input: Data): boolean => {
      const entries = Object.entries(input);
      return (
        !brokenBound(entries.length, bounds) &&
        entries.every(([key, value]) => isPlainKey(key) && value !== undefined)
      );
    };
    return { ...super.plan()!, admits };
  }
}

const isDefined = (value: unknown): boolean => value !== undefined;
