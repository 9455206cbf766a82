import { compileItemInitialiser, compileRowReader } from '../compiler/routines.js';
import { ClassCodec } from '../engine/base-codec.js';
import { copyData, sameData } from '../engine/data.js';
import { FAILED } from '../engine/fault-log.js';
import type { Step } from '../engine/handover.js';
import { notInstance, readInstance } from '../engine/instance.js';
import { demandDepth } from '../engine/limits.js';
import { codecOf, isInputObject, type Entry, type ModelCodec } from '../engine/model-codec.js';
import { hideKeys, isObject, isRecord, lineage, setOwn, type Data } from '../engine/objects.js';
import { writeWhole } from '../engine/output.js';
import type { RowPlan } from '../engine/plan.js';
import type { Codec, Context, Held, SchemaWriter } from '../engine/protocol.js';
import { Reader } from '../engine/reader.js';
import { Routine } from '../engine/routine.js';
import { holdsForeign, isFile, isHidden, isSecret, isSecretAsHeld } from '../engine/traits.js';
import { writeData, writeThrough } from '../engine/write-data.js';
import { StandaloneCodec } from '../fields/presence.js';
import { ANY, membersAsData } from '../fields/unknown.js';
import { isParsed } from '../patch/parsed-value.js';
import { isRelation } from '../sources/database/column-types.js';
import type { ToolSource } from '../sources/database/nested.js';
import { installAccessors } from './accessors.js';
import { Column } from './column.js';
import { declareProperties, type ItemType, type Property } from './declaration.js';
import type { Headers } from './headers.js';
import { LOOSE, refuseRow, type WriteCell } from './origin.js';
import { patchRow, patchValues, writeRow } from './row.js';
import { fromToolRow } from './tool-row.js';

/** The value of each property, or `FAILED`, until the operation stops. */
function readProperties(
  properties: readonly Property[],
  row: Data,
  context: Context,
  depth: number,
  headers: Headers | undefined,
): unknown[] {
  const values: unknown[] = [];
  for (const { origin } of properties) {
    values.push(origin!.read(row, context, depth, headers));
    if (values.at(-1) === FAILED && context.stopped) break;
  }
  return values;
}

/** An item class as a spec: a row in, an instance held, a row out. */
export class ItemCodec extends ClassCodec implements ModelCodec {
  readonly kind = 'item';
  readonly properties: readonly Property[];
  readonly slots: ReadonlyMap<string, string>;
  /** The properties that have a builder. */
  readonly built: readonly Property[];
  /** `AbstractItem.prototype`, to tell whether a method is overridden. */
  private readonly root: Data;
  readonly initialiser: Routine<[Data], void> = new Routine(
    (item) => {
      for (const { slot } of this.properties) item[slot] = null;
      hideKeys(item, this.hiddenKeys);
    },
    () =>
      this.hiddenKeys.length > 0 ? undefined : compileItemInitialiser([...this.slots.values()]),
  );
  /** Gives the item of a row, or `FAILED`. The context's source must be `LOOSE`. */
  readonly builder = new Reader<Headers>(
    LOOSE,
    (row, context, depth, headers) => this.interpret(row, context, depth, headers),
    (reader) => compileRowReader(this.planRows(), reader),
  );

  private hidden: readonly string[] | undefined = undefined;

  constructor(readonly owner: ItemType) {
    super();
    installAccessors(owner);
    const [base] = lineage(owner);
    this.root = base!.prototype;
    this.properties = declareProperties(owner);
    this.slots = new Map(this.properties.map(({ name, slot }) => [name, slot]));
    this.built = this.properties.filter(({ origin }) => origin);
  }

  demandBuilders(): void {
    if (this.built.length > 0) return;
    throw new TypeError(
      `${this.name} has no builders: declare it with .with(), or override getBuilders()`,
    );
  }

  private interpret(row: unknown, context: Context, depth: number, headers?: Headers): unknown {
    const { built } = this;
    this.demandBuilders();
    if (row instanceof this.owner) return this.copy(row, depth);
    if (!isInputObject(row)) return refuseRow(row, context);
    if (!context.enter(row, depth)) return FAILED;
    const values = readProperties(built, row, context, depth, headers);
    return values.includes(FAILED) ? FAILED : this.construct(built, values, context);
  }

  get hiddenKeys(): readonly string[] {
    return (this.hidden ??= this.properties.flatMap(({ slot, codec }) =>
      isHidden(codec) ? slot : [],
    ));
  }

  private planRows(): RowPlan {
    const properties = this.built.map(({ slot, origin }) => {
      const { cell } = origin!;
      const read: Step<Headers | undefined, Data> = (row, context, depth, headers, mark) =>
        context.count > mark
          ? context.locate(cell!.key, mark, cell!.codec)
          : origin!.read(row, context, depth, headers);
      return { slot, cell, read };
    });
    const resume: Step<{ at: number; headers?: Headers }, Data> = (
      row,
      context,
      depth,
      { at, headers },
    ) => {
      if (!context.stopped) readProperties(this.built.slice(at + 1), row, context, depth, headers);
      return FAILED;
    };
    return { owner: this.owner, properties, resume };
  }

  private construct(
    properties: readonly Property[],
    values: readonly unknown[],
    context: Context,
  ): unknown {
    try {
      const item = new this.owner();
      properties.forEach(({ slot }, index) => (item[slot] = values[index]));
      return item;
    } catch (error) {
      return context.absorb(error);
    }
  }

  read(input: unknown, context: Context, depth: number): unknown {
    if (input instanceof this.owner) return readInstance(input, context, depth);
    const { tool, isJson } = context.source as Partial<ToolSource>;
    const row = fromToolRow(this.properties, input, tool, context, isJson);
    // A row is loose even inside a strict document.
    return context.using('source', LOOSE, () => this.builder.read(row, context, depth));
  }

  validate(value: unknown, context: Context, depth: number): unknown {
    if (!(value instanceof this.owner)) return notInstance(this.owner, value, context);
    if (context.strictness === 'type') return value;
    if (!context.enter(value, depth)) return FAILED;
    let result: unknown = value;
    for (const { name, slot, codec } of codecOf<ItemCodec>(value).properties) {
      if (
        value[slot] == null ||
        context.validateMember(codec, value[slot], name, depth) !== FAILED
      ) {
        continue;
      }
      if (context.stopped) return FAILED;
      result = FAILED;
    }
    return result;
  }

  write(value: unknown, context: Context, depth: number): unknown {
    if (!(value instanceof this.owner)) return writeData(value, context, depth);
    const method = context.form.itemsByName ? 'toJSON' : 'toRow';
    if (value[method] !== this.root[method]) return writeThrough(value, method, context, depth);
    const codec = codecOf<ItemCodec>(value);
    return method === 'toRow'
      ? codec.writeRow(value, context, depth)
      : codec.writeProperties(value, context, depth);
  }

  writeRow(item: unknown, context: Context, depth: number): Data {
    demandDepth(depth);
    // `buildFieldGetter` reads what is inside a cell as JSON, which knows no locale.
    const inJson = { ...context.form, decimalMark: undefined };
    const writeCell: WriteCell = (codec, value) =>
      context.form.decimalMark &&
      codec instanceof StandaloneCodec &&
      isObject(value) &&
      codec.core.kind !== 'decimal'
        ? context.using('form', inJson, () => codec.write(value, context, depth + 1))
        : codec.write(value, context, depth + 1);
    return writeWhole(context, () =>
      writeRow(this.properties, item as Data, context.form.secrets, writeCell),
    );
  }

  writeColumns(item: object, context: Context, writeCell: WriteCell): Data {
    const stored = this.properties.filter(({ codec }) => !isRelation(codec));
    return writeRow(stored, item as Data, context.form.secrets, writeCell);
  }

  writeProperties(item: unknown, context: Context, depth: number): Data {
    demandDepth(depth);
    const result: Data = {};
    for (const { name, value, codec } of this.entries(item as object)) {
      if ((isSecret(codec) && !context.form.secrets) || isFile(codec)) continue;
      setOwn(result, name, value == null ? value : codec.write(value, context, depth + 1));
    }
    return result;
  }

  patch(current: unknown, change: Data, context: Context, depth: number): unknown {
    if (!context.enter(change, depth)) return FAILED;
    if (current instanceof this.owner) {
      const codec = codecOf<ItemCodec>(current);
      const values = patchValues(codec.properties, current, change, context, depth);
      return values === FAILED
        ? FAILED
        : codec.construct(codec.properties, values as unknown[], context);
    }
    // It is a new item, whose row has what another option of a union held under the same keys.
    const held = membersAsData(isParsed(current) ? current : undefined, context, depth);
    const row = held === FAILED ? held : patchRow(this.properties, held, change, context, depth);
    return row === FAILED ? FAILED : this.read(row, context, depth);
  }

  copy(value: unknown, depth: number): unknown {
    if (!(value instanceof this.owner)) return copyData(value, depth);
    demandDepth(depth);
    const { owner, properties } = codecOf<ItemCodec>(value);
    const copy = new owner();
    for (const { slot, codec } of properties) {
      copy[slot] = value[slot] == null ? value[slot] : codec.copy(value[slot], depth + 1);
    }
    return copy;
  }

  equals(left: unknown, right: unknown, depth: number): boolean {
    if (!(left instanceof this.owner && right instanceof this.owner)) {
      return sameData(left, right, depth);
    }
    demandDepth(depth);
    return (
      left.constructor === right.constructor &&
      codecOf<ItemCodec>(left).properties.every(({ slot, codec }) =>
        left[slot] == null || right[slot] == null
          ? left[slot] === right[slot]
          : codec.equals(left[slot], right[slot], depth + 1),
      )
    );
  }

  describe(writer: SchemaWriter): never {
    return writer.refuse(
      `the builders of ${this.name} do not describe their input; use a Document`,
    );
  }

  override parts(): readonly Codec[] {
    return this.built.flatMap(({ origin }) => origin!.parts);
  }

  revive(clone: Data, context: Context, depth: number): unknown {
    const { properties } = this;
    if (!properties.every(({ slot }) => Object.hasOwn(clone, slot))) return clone;
    const values = properties.map(({ name, slot, origin }) => {
      const isTyped =
        origin instanceof Column && !holdsForeign(origin.codec) && clone[slot] !== null;
      return context.readMember(isTyped ? origin.codec : ANY, clone[slot], name, depth);
    });
    return values.includes(FAILED) ? FAILED : this.construct(properties, values, context);
  }

  declares(key: string): boolean {
    return this.built.some(({ origin }) => origin!.columns.some((column) => column.key === key));
  }

  override mayRead(input: unknown): boolean {
    return isRecord(input);
  }

  entries(item: object): Entry[] {
    return this.properties.map(({ name, slot, origin, codec }) => ({
      name,
      key: origin instanceof Column ? origin.key : name,
      codec,
      value: (item as Data)[slot],
      isImmutable: origin?.isImmutable === true,
    }));
  }

  secretsOf(item: object): Held[] {
    return this.entries(item).filter(({ codec, value }) => value != null && isSecretAsHeld(codec));
  }

  dropSecrets(item: object): void {
    for (const { slot, codec } of this.properties) {
      if (isSecretAsHeld(codec)) (item as Data)[slot] = null;
    }
  }
}
