import { FAILED } from '../engine/fault-log.js';
import { getOwn, isObject, type Data } from '../engine/objects.js';
import type { Codec, Context } from '../engine/protocol.js';
import { oneOf } from '../errors/quote.js';
import { AnyCodec } from '../fields/unknown.js';
import { isBlank } from '../text/blank.js';
import { Column } from './column.js';
import { toOrigin } from './hand-written.js';
import type { Headers } from './headers.js';
import type { Origin, PatchState, WriteCell } from './origin.js';
import type { Builders } from './types.js';

/** Reads a cell as the origin that it names. */
class BranchCodec extends AnyCodec {
  override readonly kind = 'other';

  constructor(private readonly branches: ReadonlyMap<string, Origin>) {
    super();
  }

  find(cell: unknown): Origin | undefined {
    const text = isObject(cell) ? undefined : String(cell);
    return text === undefined
      ? undefined
      : (this.branches.get(text) ?? this.branches.get(text.trim()));
  }

  override read(input: unknown, context: Context): unknown {
    const branch = this.find(input);
    if (branch) return branch;
    const values = [...this.branches.keys()];
    return context.refuse('enum', oneOf(values), input, { values });
  }

  override isEmpty(input: unknown): boolean {
    return isBlank(input);
  }
}

/** A property whose origin depends on another column. */
export class Conditional implements Origin {
  readonly columns: Origin['columns'];
  readonly parts: readonly Codec[];
  private readonly codec: BranchCodec;
  private readonly condition: Column;
  private readonly branches: readonly Origin[];

  constructor(sourceField: string, builders: Builders, useSnakeCase: boolean) {
    const named = Object.entries(builders).map(
      ([name, builder]) => [name, toOrigin(builder, sourceField)] as const,
    );
    this.branches = named.map(([, branch]) => branch);
    this.codec = new BranchCodec(new Map(named));
    this.condition = new Column(sourceField, useSnakeCase, this.codec, null);
    // A table need not use every branch.
    this.columns = [this.condition, ...this.branches].flatMap(({ columns }) =>
      columns.map((column) => ({ ...column, isRequired: false })),
    );
    this.parts = this.branches.flatMap(({ parts }) => parts);
  }

  read(row: Data, context: Context, depth: number, headers: Headers | undefined): unknown {
    const branch = this.condition.read(row, context, depth, headers);
    return branch === null || branch === FAILED
      ? branch
      : (branch as Origin).read(row, context, depth, headers);
  }

  /** The branch is known only if another property has written the condition's column. */
  write(value: unknown, row: Data, writeCell: WriteCell): boolean {
    return this.codec.find(getOwn(row, this.condition.key))?.write(value, row, writeCell) ?? false;
  }

  patch(current: unknown, state: PatchState, context: Context, depth: number): unknown {
    const { change, written, known } = state;
    const { key } = this.condition;
    const isPatched = (column: { key: string }): boolean =>
      getOwn(change, column.key) !== undefined;
    const lack = (column: string, reason: string): unknown => {
      context.fail('required', `is required, ${reason}`);
      return context.locate(column, context.count - 1);
    };
    const old = this.codec.find(getOwn(written, key));
    if (!isPatched(this.condition)) {
      if (old) return old.patch(current, state, context, depth);
      const isUnknown = !Object.hasOwn(written, key) && this.columns.some(isPatched);
      return isUnknown ? lack(key, 'to tell which column the value is read from') : current;
    }
    const branch = this.condition.read(change, context, depth, undefined) as
      Origin | null | typeof FAILED;
    if (branch === null || branch === FAILED) return branch;
    if (branch === old) return old.patch(current, state, context, depth);
    const absent = branch.columns.find(
      (column) => !isPatched(column) && !Object.hasOwn(known, column.key),
    );
    // Without the old branch, there is no telling whether the value still belongs to the new one.
    if (absent && !old && current !== null) return lack(absent.key, `as ${key} is patched`);
    return branch.read({ ...known, ...change }, context, depth, undefined);
  }
}
