import { FAILED, type Context, type Step } from '../engine/context.js';
import { getOwn, isObject, type Data } from '../engine/objects.js';
import { oneOf } from '../errors/quote.js';
import { ANY } from '../fields/unknown.js';
import { isBlank } from '../text/blank.js';
import { Column } from './column.js';
import { toOrigin } from './hand-written.js';
import type { Headers } from './headers.js';
import { lack, type Origin, type PatchState, type RowOutput } from './origin.js';
import type { Builders } from './types.js';

/** A property whose origin depends on another column. */
export class Conditional implements Origin {
  readonly columns: readonly string[];
  private readonly branches: ReadonlyMap<string, Origin>;
  private readonly condition: Column;

  constructor(sourceField: string, builders: Builders, useSnakeCase: boolean) {
    const branches = (this.branches = new Map(
      Object.entries(builders).map(([name, builder]) => [name, toOrigin(builder, sourceField)]),
    ));
    const read: Step = (cell, context) =>
      this.find(cell) ?? context.refuse(oneOf([...branches.keys()]), cell);
    this.condition = new Column(
      sourceField,
      useSnakeCase,
      { ...ANY, read, isEmpty: isBlank },
      null,
    );
    this.columns = [this.condition, ...branches.values()].flatMap(({ columns }) => columns);
  }

  /** The origin that a cell names. */
  private find(cell: unknown): Origin | undefined {
    if (isObject(cell)) return undefined;
    return this.branches.get(String(cell)) ?? this.branches.get(String(cell).trim());
  }

  read(row: Data, context: Context, depth: number, headers: Headers | undefined): unknown {
    const branch = this.condition.read(row, context, depth, headers);
    return branch === null || branch === FAILED
      ? branch
      : (branch as Origin).read(row, context, depth, headers);
  }

  /** The branch is known only if another property has written the condition's column. */
  write(value: unknown, output: RowOutput): boolean {
    return this.find(getOwn(output.row, this.condition.key))?.write(value, output) ?? false;
  }

  patch(current: unknown, state: PatchState, context: Context, depth: number): unknown {
    const { change, written, known } = state;
    const { key } = this.condition;
    const isPatched = (column: string): boolean => getOwn(change, column) !== undefined;
    const old = this.find(getOwn(written, key));
    if (!isPatched(key)) {
      if (old) return old.patch(current, state, context, depth);
      const isUnknown = !Object.hasOwn(written, key) && this.columns.some(isPatched);
      return isUnknown
        ? lack(key, 'to tell which column the value is read from', context, depth)
        : current;
    }
    const branch = this.condition.read(change, context, depth, undefined) as
      Origin | null | typeof FAILED;
    if (branch === null || branch === FAILED) return branch;
    if (branch === old) return old.patch(current, state, context, depth);
    const absent = branch.columns.find(
      (column) => !isPatched(column) && !Object.hasOwn(known, column),
    );
    // Without the old branch, there is no telling whether the value still belongs to the new one.
    if (absent && !old && current !== null) {
      return lack(absent, `as ${key} is patched`, context, depth);
    }
    return branch.read({ ...known, ...change }, context, depth, undefined);
  }
}
