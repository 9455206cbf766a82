import { BaseCodec } from '../engine/base-codec.js';
import { copyData, sameData, sameMembers } from '../engine/data.js';
import { FAILED } from '../engine/fault-log.js';
import type { Progress } from '../engine/handover.js';
import { demandDepth } from '../engine/limits.js';
import { getOwn, isPlainObject, mapValues, setOwn, type Data } from '../engine/objects.js';
import { withoutFiles } from '../engine/output.js';
import type { RecordPlan } from '../engine/plan.js';
import type { Codec, Context, JsonSchema, SchemaWriter } from '../engine/protocol.js';
import { writeData } from '../engine/write-data.js';
import { patchMember } from '../patch/merge-patch.js';
import { membersOf } from '../patch/parsed-value.js';
import { readNull } from '../patch/removal.js';

export class RecordCodec extends BaseCodec {
  readonly kind = 'record';

  constructor(protected readonly element: Codec) {
    super();
  }

  codecAt(): Codec {
    return this.element;
  }

  read(input: unknown, context: Context, depth: number): unknown {
    if (!this.admits(input, context, depth)) return FAILED;
    return this.walk(input, context, depth, { values: {}, at: 0 }, context.count);
  }

  validate(value: unknown, context: Context, depth: number): unknown {
    if (!this.admits(value, context, depth)) return FAILED;
    return this.walk(value, context, depth, { values: undefined, at: 0 }, context.count);
  }

  /** Whether to go into an input. If not, it has logged why. */
  private admits(input: unknown, context: Context, depth: number): input is Data {
    if (isPlainObject(input)) return context.enter(input, depth);
    context.mismatch('an object', input, this.kind);
    return false;
  }

  private isLeftOut(input: unknown, context: Context, depth: number): boolean {
    if (input === undefined) return this.element.core.kind === 'any';
    const mayRemove = input === null && context.inPatch?.isMerged === true;
    return mayRemove && readNull(this.element, context, depth + 1) === undefined;
  }

  /** Reads each member from `at` on into `values`, or without them, validates each. `undefined` leaves a key out. */
  private walk(
    input: Data,
    context: Context,
    depth: number,
    { values, at }: Progress<Data | undefined>,
    mark: number,
    read = (key: string): unknown =>
      this.isLeftOut(input[key], context, depth)
        ? undefined
        : values
          ? context.read(this.element, input[key], depth + 1)
          : this.element.validate(input[key], context, depth + 1),
  ): unknown {
    let result: unknown = values ?? input;
    for (const key of Object.keys(input).slice(at)) {
      const start = context.pendingRules?.length;
      const value = context.count > mark ? FAILED : read(key);
      context.locate(key, mark, this.element);
      context.locateRules(key, start);
      mark = context.count;
      if (value === FAILED) {
        if (context.stopped) return FAILED;
        result = FAILED;
      } else if (values && value !== undefined) setOwn(values, key, value);
    }
    return result;
  }

  write(value: unknown, context: Context, depth: number): unknown {
    if (!isPlainObject(value)) return writeData(value, context, depth);
    demandDepth(depth);
    return withoutFiles(
      this,
      mapValues(value, (element) => this.element.write(element, context, depth + 1)),
    );
  }

  patch(current: unknown, change: Data, context: Context, depth: number): unknown {
    const held = membersOf(current, context);
    const all = { ...held, ...change };
    if (!context.enter(change, depth)) return FAILED;
    return this.walk(all, context, depth, { values: {}, at: 0 }, context.count, (key) =>
      patchMember(this.element, getOwn(held, key), getOwn(change, key), context, depth + 1),
    );
  }

  copy(value: unknown, depth: number): unknown {
    if (!isPlainObject(value)) return copyData(value, depth);
    demandDepth(depth);
    return mapValues(value, (element) => this.element.copy(element, depth + 1));
  }

  equals(left: unknown, right: unknown, depth: number): boolean {
    return isPlainObject(left) && isPlainObject(right)
      ? sameMembers(left, right, depth, (one, other) => this.element.equals(one, other, depth + 1))
      : sameData(left, right, depth);
  }

  describe(writer: SchemaWriter): JsonSchema {
    return { type: 'object', additionalProperties: this.element.describe(writer) };
  }

  override parts(): readonly Codec[] {
    return [this.element];
  }

  override mayRead(input: unknown): boolean {
    return isPlainObject(input);
  }

  /** The record of the patches to this one, given the codec of those to a value. */
  patchedBy(element: Codec): Codec {
    return new RecordCodec(element);
  }

  plan(): RecordPlan | undefined {
    return {
      form: 'record',
      element: this.element,
      resume: (...parameters) => this.walk(...parameters),
    };
  }
}
