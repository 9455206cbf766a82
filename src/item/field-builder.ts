import { FAILED } from '../engine/fault-log.js';
import type { Data } from '../engine/objects.js';
import type { Codec, Context } from '../engine/protocol.js';
import { demand } from '../errors/declaration.js';
import type { PresenceOf, Spec, ValueOf } from '../fields/inference.js';
import { StandaloneCodec } from '../fields/presence.js';
import { reportAs } from '../fields/reported.js';
import { declarationOf } from '../fields/spec.js';
import { cellsOf } from '../sources/database/cells.js';
import { isJsonColumn } from '../sources/database/column-types.js';
import { ANY_DRIVER, toolOf, type DatabaseOptions } from '../sources/database/tools.js';
import { Column, REQUIRED } from './column.js';
import { toBuilder, type Origin, type PatchState } from './origin.js';
import type { Builder } from './types.js';

/** A column that any spec reads, the way `fromRow()` would. */
class FieldColumn extends Column {
  readonly spec: Codec;

  constructor(
    fieldName: string,
    useSnakeCase: boolean,
    codec: StandaloneCodec,
    readonly isImmutable: boolean,
  ) {
    super(fieldName, useSnakeCase, codec, codec.isRequired ? REQUIRED : null);
    this.spec = codec;
  }

  protected override readCell(cell: unknown, context: Context, depth: number): unknown {
    // A tool's dates have been read by `fromToolRow`. Text that is left is in the field's own format.
    const isText =
      this.codec.core.kind === 'date' && typeof cell === 'string' && !isJsonColumn(this.codec);
    const cells = cellsOf(
      isText ? ANY_DRIVER : toolOf(context.options as DatabaseOptions | undefined),
    );
    // The cell counts as a level: the way into it takes so much stack that the limit would come too late.
    const value = context.using('source', cells, () => this.codec.read(cell, context, depth + 1));
    return value === FAILED ? value : (value ?? null);
  }

  override patch(current: unknown, state: PatchState, context: Context, depth: number): unknown {
    const value = super.patch(current, state, context, depth);
    if (!this.isImmutable || current == null || value === FAILED) return value;
    if (value !== null && this.codec.equals(current, value, depth + 1)) return value;
    const mark = context.count;
    context.fail('immutable', 'cannot be changed');
    reportAs(this.codec, mark, context);
    return context.locate(this.key, mark);
  }

  protected override patchCell(
    current: object,
    change: Data,
    context: Context,
    depth: number,
  ): unknown {
    return this.codec.patch(current, change, context, depth);
  }

  // For a primitive, a builder's shortcut and that of `fromRow()` are the same.
  override get cell(): Origin['cell'] {
    return this.codec.core.codecAt || isJsonColumn(this.codec) ? undefined : this;
  }
}

/**
 * The value of any spec, read as `fromRow()` reads a cell. An optional one gives `null` without a value.
 * @example buildFieldGetter('price', field.decimal({ scale: 2 }))
 */
export function buildFieldGetter<S extends Spec>(
  fieldName: string,
  spec: S,
  useSnakeCase = false,
): Builder<
  | Exclude<ValueOf<S>, undefined>
  | (PresenceOf<S> extends 'optional' ? null : undefined extends ValueOf<S> ? null : never)
> {
  const place = `The builder of ${fieldName}`;
  const declaration = declarationOf(spec, place);
  demand(
    (declaration.key ?? declaration.column) === undefined,
    place,
    'a spec without .key() or a column name, as its first argument names the column',
    spec,
  );
  return toBuilder(
    new FieldColumn(
      fieldName,
      useSnakeCase,
      new StandaloneCodec(place, declaration),
      declaration.isImmutable === true,
    ),
  );
}
