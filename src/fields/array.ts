import { BaseCodec } from '../engine/base-codec.js';
import { copyData, sameData } from '../engine/data.js';
import { FAILED } from '../engine/fault-log.js';
import type { Key } from '../engine/fault.js';
import type { Progress } from '../engine/handover.js';
import { countRepeats, demandDepth } from '../engine/limits.js';
import type { Data } from '../engine/objects.js';
import { withoutFiles, writeWhole } from '../engine/output.js';
import type { ListPlan } from '../engine/plan.js';
import type { Codec, Context, JsonSchema, SchemaWriter } from '../engine/protocol.js';
import { passesQuickCheck } from '../engine/quick-check.js';
import { writeData } from '../engine/write-data.js';
import { brokenBound, refuseBound, type Bounds } from './bounds.js';

export class ArrayCodec extends BaseCodec {
  readonly kind = 'list';

  constructor(
    private readonly element: Codec,
    protected readonly bounds: Bounds = {},
  ) {
    super();
  }

  codecAt(_: Key): Codec {
    return this.element;
  }

  read(input: unknown, context: Context, depth: number): unknown {
    if (!this.admits(input, context, depth)) return FAILED;
    return this.walk(input, context, depth, { values: [], at: 0 }, context.count);
  }

  validate(value: unknown, context: Context, depth: number): unknown {
    if (!this.admits(value, context, depth)) return FAILED;
    return this.walk(value, context, depth, { values: undefined, at: 0 }, context.count);
  }

  /** Whether to go into an input. If not, it has logged why. */
  private admits(input: unknown, context: Context, depth: number): input is unknown[] {
    const { bounds } = this;
    if (Array.isArray(input)) {
      const broken = brokenBound(input.length, bounds);
      if (!broken) return context.enter(input, depth);
      refuseBound(broken, bounds, input.length, context, 'list');
    } else context.mismatch('an array', input, this.kind);
    return false;
  }

  /** Reads each element from `at` on into `values`, or without them, validates each. */
  private walk(
    input: unknown[],
    context: Context,
    depth: number,
    { values, at }: Progress<unknown[] | undefined>,
    mark: number,
  ): unknown {
    let result: unknown = values ?? input;
    const isRefused = context.count > mark;
    if (isRefused) result = context.locate(at, mark, this.codecAt(at));
    const quickCheck = context.source.read ? undefined : this.element.quickCheck;
    for (let index = isRefused ? at + 1 : at; index < input.length; index++) {
      if (result === FAILED && context.stopped) break;
      let value = input[index];
      if (!quickCheck || !passesQuickCheck(quickCheck, value)) {
        const codec = this.codecAt(index);
        if (value === undefined && !(index in input) && !countRepeats(context, 1)) return FAILED;
        value = values
          ? context.readMember(codec, value, index, depth)
          : context.validateMember(codec, value, index, depth);
      }
      if (value === FAILED) result = FAILED;
      else if (values && result !== FAILED) values[index] = value;
    }
    return result;
  }

  write(value: unknown, context: Context, depth: number): unknown {
    if (!Array.isArray(value)) return writeData(value, context, depth);
    demandDepth(depth);
    return writeWhole(context, () =>
      withoutFiles(
        this,
        value.map((element, index) => this.codecAt(index).write(element, context, depth + 1)),
      ),
    );
  }

  patch(_: unknown, change: Data, context: Context, depth: number): unknown {
    return this.read(change, context, depth);
  }

  copy(value: unknown, depth: number): unknown {
    if (!Array.isArray(value)) return copyData(value, depth);
    demandDepth(depth);
    return value.map((element, index) => this.codecAt(index).copy(element, depth + 1));
  }

  equals(left: unknown, right: unknown, depth: number): boolean {
    if (!Array.isArray(left) || !Array.isArray(right)) return sameData(left, right, depth);
    demandDepth(depth);
    return (
      left.length === right.length &&
      left.every((element, index) => this.codecAt(index).equals(element, right[index], depth + 1))
    );
  }

  describe(writer: SchemaWriter): JsonSchema {
    const { min, max } = this.bounds;
    return { type: 'array', items: this.element.describe(writer), minItems: min, maxItems: max };
  }

  override parts(): readonly Codec[] {
    return [this.element];
  }

  override mayRead(input: unknown): boolean {
    return Array.isArray(input);
  }

  plan(): ListPlan {
    const { min, max } = this.bounds;
    const resume: ListPlan['resume'] = (...parameters) => this.walk(...parameters);
    return { form: 'list', elements: this.element, min, max, resume };
  }
}
