// `field.array(spec, { by })`, and the content of a `ValueSet` with `by`: a list of documents that one of their fields tells apart.
import { asDocument, optionsOf, type ListKind } from '../engine/codec-kinds.js';
import { createContext } from '../engine/context.js';
import { FAILED } from '../engine/fault-log.js';
import type { StandIn, Step } from '../engine/handover.js';
import { findCodec } from '../engine/model-codec.js';
import type { Data } from '../engine/objects.js';
import type { Plan } from '../engine/plan.js';
import type { Codec, Context, FieldCodec, Kind } from '../engine/protocol.js';
import { isSecret, transforms } from '../engine/traits.js';
import { Wrapper } from '../engine/wrapper.js';
import { demand } from '../errors/declaration.js';
import { ArrayCodec } from './array.js';
import type { Bounds } from './bounds.js';
import { isMarkedNullable } from './nullable.js';

const ID_KINDS: readonly Kind[] = [
  'string',
  'int',
  'float',
  'bigint',
  'decimal',
  'day',
  'enum',
  'value',
];

const canIdentify = (field: FieldCodec | undefined): boolean =>
  field?.isRequired === true &&
  ID_KINDS.includes(field.core.kind) &&
  !isMarkedNullable(field) &&
  !isSecret(field);

export class KeyedArrayCodec extends ArrayCodec implements ListKind {
  private isChecked = false;

  constructor(
    element: Codec,
    bounds: Bounds,
    private readonly by: string,
    /** A set finds its members by their ids, so those must not change. */
    private readonly place: 'field.array' | 'ValueSet.of' = 'field.array',
  ) {
    super(element, bounds);
  }

  /** Refuses a declaration that cannot work. For a lazy element, that must wait until it is used. */
  demandIds(): void {
    if (this.isChecked) return;
    const element = this.codecAt(0);
    const fields = this.idFields();
    demand(
      fields.every(canIdentify) && !transforms(element) && !isMarkedNullable(element),
      `${this.place}: by`,
      "the name of a document's required field that holds text, a number, a bigint or a single value object, and is no secret",
      this.by,
    );
    demand(
      this.place === 'field.array' || fields.every((field) => field!.isImmutable),
      `${this.place}: by`,
      'the name of a field that is .immutable()',
      this.by,
    );
    this.isChecked = true;
  }

  /** The same list for elements that an instance's own validator has narrowed. */
  withElement(element: Codec): KeyedArrayCodec {
    this.demandIds();
    const list = new KeyedArrayCodec(element, this.bounds, this.by, this.place);
    list.isChecked = true;
    return list;
  }

  /** What `idOf` gives for an element with this id, which may be held or be input. */
  textOf(id: unknown): string | undefined {
    this.demandIds();
    for (const field of this.idFields() as FieldCodec[]) {
      const context = createContext();
      const held = field.validate(id, context, 1) === FAILED ? field.read(id, context, 1) : id;
      if (held !== FAILED && held !== undefined) {
        return String(field.write(held, createContext(), 1));
      }
    }
    return undefined;
  }

  /** One for each option of the element's type. */
  private idFields(): (FieldCodec | undefined)[] {
    return optionsOf(this.codecAt(0)).map((type) =>
      asDocument(type)?.members.find(({ name }) => name === this.by),
    );
  }

  idFieldOf(element: unknown): FieldCodec | undefined {
    return findCodec(element)?.members?.find(({ name }) => name === this.by);
  }

  idOf(element: unknown): string | undefined {
    const field = this.idFieldOf(element);
    const id = field && (element as Data)[field.name];
    return id === undefined ? undefined : String(field!.write(id, createContext(), 1));
  }
}

/** Refuses two elements with one id. */
export class DistinctIdsCodec extends Wrapper {
  constructor(readonly inner: KeyedArrayCodec) {
    super();
  }

  override read(input: unknown, context: Context, depth: number): unknown {
    return this.check(super.read(input, context, depth), context);
  }

  override validate(value: unknown, context: Context, depth: number): unknown {
    const result = super.validate(value, context, depth);
    return context.strictness === 'type' ? result : this.check(result, context);
  }

  check(values: unknown, context: Context): unknown {
    const { inner } = this;
    inner.demandIds();
    if (!Array.isArray(values)) return values;
    const places = new Map<string, number>();
    const start = context.count;
    for (let index = 0; index < values.length && !context.stopped; index++) {
      const id = inner.idOf(values[index]);
      // A draft may have none yet.
      if (id === undefined) continue;
      const first = places.get(id);
      if (first === undefined) places.set(id, index);
      else {
        const mark = context.count;
        context.fail('duplicate', `is the same as in the element at index ${first}`, {
          index: first,
        });
        context.locate(inner.idFieldOf(values[index])!.labelIn({}, context), mark);
        context.locate(index, mark);
      }
    }
    return context.count === start ? values : FAILED;
  }

  plan(): Plan {
    const resume: Step<StandIn> = (values, context) => this.check(values, context);
    return { form: 'checked', inner: this.inner, call: undefined, resume };
  }
}
