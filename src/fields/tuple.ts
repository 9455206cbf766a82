import type { ListKind } from '../engine/codec-kinds.js';
import type { Key } from '../engine/fault.js';
import type { ListPlan } from '../engine/plan.js';
import type { Codec, JsonSchema, SchemaWriter } from '../engine/protocol.js';
import { ArrayCodec } from './array.js';
import { ANY } from './unknown.js';

/** An array of a fixed length, with a codec for each position. */
export class TupleCodec extends ArrayCodec implements ListKind {
  readonly hasPositions = true;

  constructor(private readonly elements: readonly Codec[]) {
    super(ANY, { min: elements.length, max: elements.length });
  }

  override codecAt(index: Key): Codec {
    return this.elements[index as number] ?? ANY;
  }

  override parts(): readonly Codec[] {
    return this.elements;
  }

  override describe(writer: SchemaWriter): JsonSchema {
    const schema = super.describe(writer);
    const items = this.elements.map((element) => element.describe(writer));
    if (items.length === 0) return schema;
    if (writer.target === 'draft-2020-12') return { ...schema, prefixItems: items, items: false };
    // OpenAPI 3.0 cannot tie a type to a position.
    return { ...schema, items: writer.target === 'draft-07' ? items : { anyOf: items } };
  }

  override plan(): ListPlan {
    return { ...super.plan(), elements: this.elements };
  }
}
