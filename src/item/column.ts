import { copyData } from '../engine/data.js';
import { FAILED } from '../engine/fault-log.js';
import { findCodec } from '../engine/model-codec.js';
import { getData, getOwn, isObject, isPlainObject, setOwn, type Data } from '../engine/objects.js';
import type { Codec, Context } from '../engine/protocol.js';
import { holdsDocument, transforms } from '../engine/traits.js';
import { demand } from '../errors/declaration.js';
import { replaceMember, toPlainPatch } from '../patch/merge-patch.js';
import { toSnakeCase } from '../text/snake-case.js';
import { ambiguous, markedKey, type Headers } from './headers.js';
import type { Origin, PatchState, WriteCell } from './origin.js';

/** In place of a default: the column must have a value. */
export const REQUIRED = Symbol('required');

/** A property that comes from one column, through a field type. */
export class Column implements Origin {
  readonly key: string;
  readonly columns: Origin['columns'];
  readonly parts: readonly Codec[];

  constructor(
    fieldName: string,
    useSnakeCase: boolean,
    readonly codec: Codec,
    private readonly fallback: unknown,
  ) {
    demand(typeof fieldName === 'string', 'A builder', 'the name of a column', fieldName);
    demand(
      typeof useSnakeCase === 'boolean',
      `${fieldName}: useSnakeCase`,
      'a boolean',
      useSnakeCase,
    );
    this.key = useSnakeCase ? toSnakeCase(fieldName) : fieldName;
    this.columns = [{ key: this.key, isRequired: fallback === REQUIRED, codec }];
    this.parts = [codec];
  }

  read(row: Data, context: Context, depth: number, headers: Headers | undefined): unknown {
    const mark = context.count;
    let label = this.key;
    let cell = getData(row, label);
    if (cell === undefined) {
      const names = headers ? headers.matching(row, label) : markedKey(row, label);
      if (names.length > 1) {
        context.fail('duplicate', ambiguous(names));
        return context.locate(label, mark);
      }
      label = names[0] ?? label;
      cell = getData(row, label);
    }
    const start = context.pendingRules?.length;
    const value = this.readCell(cell, context, depth + 1);
    context.locate(label, mark, this.codec);
    context.locateRules(label, start);
    return value;
  }

  protected readCell(cell: unknown, context: Context, depth: number): unknown {
    if (cell !== undefined && !context.source.isEmpty!(this.codec, cell, context)) {
      return context.read(this.codec, cell, depth);
    }
    return this.fallback === REQUIRED ? context.required() : copyData(this.fallback, 0);
  }

  write(value: unknown, row: Data, writeCell: WriteCell): boolean {
    const cell = value == null ? null : writeCell(this.codec, value);
    // Of two properties from one column, one without a value must not erase the other.
    if (cell !== null || !Object.hasOwn(row, this.key)) setOwn(row, this.key, cell);
    return true;
  }

  patch(current: unknown, { change }: PatchState, context: Context, depth: number): unknown {
    const given = getOwn(change, this.key);
    const own = findCodec(current) ? toPlainPatch(given) : given;
    if (own === undefined) return current;
    const mark = context.count;
    if (Array.isArray(own) && isObject(current) && holdsDocument(this.codec)) {
      const list = replaceMember(this.codec, current, own, context, depth + 1);
      return list === FAILED ? context.locate(this.key, mark, this.codec) : list;
    }
    if (!isPlainObject(own) || (!isObject(current) && transforms(this.codec))) {
      return this.read(change, context, depth, undefined);
    }
    const value = this.patchCell(isObject(current) ? current : {}, own, context, depth + 1);
    context.locate(this.key, mark, this.codec);
    return value;
  }

  /** An object of a patch on top of the cell's value. */
  protected patchCell(current: object, change: Data, context: Context, depth: number): unknown {
    const { codec } = this;
    if (!transforms(codec) || findCodec(current)?.entries?.(current)) {
      const target = transforms(codec) ? findCodec(current)! : codec;
      return target.patch(current, change, context, depth);
    }
    // What a converter was given is gone, so the patch must bring all of it again.
    const lacking = Object.keys(current).find((key) => !Object.hasOwn(change, key));
    if (lacking === undefined) return this.readCell(change, context, depth);
    if (Object.keys(change).length === 0) return current;
    context.fail('required', 'is required, as a converter reads the whole cell');
    return context.locate(lacking, context.count - 1);
  }

  get cell(): Origin['cell'] {
    // A cell with more inside takes the general way.
    return this.codec.kind === 'wrapper' ? undefined : this;
  }
}
