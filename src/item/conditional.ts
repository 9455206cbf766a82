import { oneOf } from '../errors/quote.js';
import { PrimitiveCodec } from '../fields/codec.js';
import { FAILED, type Context } from '../fields/context.js';
import type { JsonSchema } from '../fields/json-schema.js';
import { getOwn, isObject, type Data } from '../fields/objects.js';
import type { ConversionOptions } from '../fields/options.js';
import { Column } from './column.js';
import { toSource } from './custom-source.js';
import type { Headers } from './headers.js';
import type { Source } from './source.js';
import type { Builders } from './types.js';

/** Reads a cell as the source that it names. */
class BranchCodec extends PrimitiveCodec {
  constructor(private readonly branches: ReadonlyMap<string, Source>) {
    super();
  }

  find(cell: unknown): Source | undefined {
    const text = isObject(cell) ? undefined : String(cell);
    return text === undefined
      ? undefined
      : (this.branches.get(text) ?? this.branches.get(text.trim()));
  }

  read(input: unknown, context: Context): unknown {
    return this.find(input) ?? context.refuse(oneOf([...this.branches.keys()]), input);
  }

  describe(): JsonSchema {
    return { enum: [...this.branches.keys()] };
  }
}

/** A property whose source depends on another column. */
export class Conditional implements Source {
  private readonly codec: BranchCodec;
  private readonly condition: Column;

  constructor(sourceField: string, sources: Builders, useSnakeCase: boolean) {
    const branches = Object.entries(sources).map(
      ([name, builder]) => [name, toSource(builder, sourceField)] as const,
    );
    this.codec = new BranchCodec(new Map(branches));
    this.condition = new Column(sourceField, useSnakeCase, this.codec, null);
  }

  read(row: Data, context: Context, depth: number, headers: Headers | undefined): unknown {
    const branch = this.condition.read(row, context, depth, headers);
    return branch === null || branch === FAILED
      ? branch
      : (branch as Source).read(row, context, depth, headers);
  }

  /** The branch is known only if another property has written the condition's column. */
  write(value: unknown, row: Data, options: ConversionOptions | undefined): boolean {
    return this.codec.find(getOwn(row, this.condition.key))?.write(value, row, options) ?? false;
  }
}
