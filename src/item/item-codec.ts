import { modelBase } from '../engine/base-codec.js';
import { FAILED, type Step } from '../engine/context.js';
import { copyData, sameData } from '../engine/data.js';
import { demandDepth } from '../engine/limits.js';
import { findCodec, isInputObject, readInstance, type ModelCodec } from '../engine/model-codec.js';
import { isObject, lineage, type Data } from '../engine/objects.js';
import { whole, writeThrough } from '../engine/output.js';
import { wireMembers } from '../engine/patch.js';
import { Routine } from '../engine/routine.js';
import { TEXT } from '../engine/source.js';
import { ANY } from '../fields/unknown.js';
import { installAccessors } from './accessors.js';
import { declareProperties, type ItemType, type Property } from './declaration.js';
import { generateBuilder, generateInitialiser, type Build } from './generate.js';
import { refuseRow } from './origin.js';
import { knownCells, patchRow, patchValues } from './patch.js';
import { writeProperties, writeRow } from './row.js';

/** An item class as a spec: a row in, an instance held, a row out. */
export interface ItemCodec extends ModelCodec {
  readonly owner: ItemType;
  readonly properties: readonly Property[];
  readonly slots: ReadonlyMap<string, string>;
  readonly initialiser: Routine<[Data], void>;
  readonly builder: Routine<Parameters<Build>, unknown>;
}

export function itemCodec(owner: ItemType): ItemCodec {
  installAccessors(owner);
  const properties = declareProperties(owner);
  const built = properties.filter(({ origin }) => origin);
  const base = lineage(owner)[0]!.prototype;

  function construct(chosen: readonly Property[], values: readonly unknown[]): Data {
    const item = new owner();
    chosen.forEach(({ slot }, index) => (item[slot] = values[index]));
    return item;
  }

  const interpret: Build = (row, context, depth, headers) => {
    if (built.length === 0) {
      throw new TypeError(
        `${owner.name} has no builders: declare it with .with(), or override getBuilders()`,
      );
    }
    if (row instanceof owner) return copyData(row, depth);
    if (!isInputObject(row)) return refuseRow(row, context);
    if (depth >= context.maxDepth && context.refuses(row, depth)) return FAILED;
    const values = built.map(({ origin }) => origin!.read(row, context, depth, headers));
    return values.includes(FAILED) ? FAILED : construct(built, values);
  };

  const builder = new Routine(interpret, () =>
    built.length > 0 ? generateBuilder(owner, built, interpret) : interpret,
  );

  // A row is loose even inside a strict document.
  const read: Step = (input, context, depth) =>
    input instanceof owner
      ? readInstance(input, context, depth)
      : context.within(TEXT, () => builder.run(input, context, depth));

  return {
    ...modelBase(owner),
    properties,
    slots: new Map(properties.map(({ name, slot }) => [name, slot])),
    builder,
    initialiser: new Routine(
      (item: Data) => properties.forEach(({ slot }) => (item[slot] = null)),
      () => generateInitialiser(properties),
    ),
    read,

    // Setters store anything, so only the documents among its values have rules to meet.
    validate(value, context, depth) {
      const item = value as Data;
      if (depth >= context.maxDepth && context.refuses(item, depth)) return FAILED;
      const { faults } = context;
      for (const { name, slot } of properties) {
        if (isObject(item[slot])) context.member(ANY.validate, item[slot], name, depth);
      }
      return context.faults === faults ? item : FAILED;
    },

    write(value, depth, form) {
      const item = value as Data;
      const method = form.itemsByName ? 'toJSON' : 'toRow';
      if (item[method] !== base[method]) return writeThrough(item, method, depth, form);
      return form.itemsByName
        ? writeProperties(properties, item, depth, form)
        : writeRow(properties, item, { row: {}, depth: depth + 1, form: whole(form) });
    },

    patch(current, change, context, depth) {
      if (depth >= context.maxDepth && context.refuses(change, depth)) return FAILED;
      const other = findCodec(current) as Partial<ItemCodec> | undefined;
      if (other?.owner === owner) {
        return context.within(TEXT, () => {
          const values = patchValues(properties, current as Data, change, context, depth);
          return values.includes(FAILED) ? FAILED : construct(properties, values);
        });
      }
      if (current instanceof owner) return other!.patch!(current, change, context, depth);
      // It is a new item, whose row has what another option of a union held under the same keys.
      const held = other?.properties
        ? knownCells(other.properties, current as Data, depth)
        : wireMembers(current, depth);
      const row = context.within(TEXT, () => patchRow(properties, held, change, context, depth));
      return row === FAILED ? FAILED : read(row, context, depth);
    },

    copy(value, depth) {
      demandDepth(depth);
      return construct(
        properties,
        properties.map(({ slot }) => copyData((value as Data)[slot], depth + 1)),
      );
    },

    equals(left, right, depth) {
      demandDepth(depth);
      return properties.every(({ slot }) =>
        sameData((left as Data)[slot], (right as Data)[slot], depth + 1),
      );
    },

    describe: (writer) =>
      writer.refuse(`the builders of ${owner.name} do not describe their input; use a Document`),
  };
}
