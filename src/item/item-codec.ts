import { Codec } from '../fields/codec.js';
import { demandDepth, FAILED, type Context } from '../fields/context.js';
import { deepClone, deepEqual, toWire, type Form } from '../fields/deep.js';
import type { SchemaWriter } from '../fields/json-schema.js';
import { codecOfClass, isInputObject, type ModelCodec } from '../fields/model-protocol.js';
import type { Data } from '../fields/objects.js';
import { Routine } from '../fields/routine.js';
import { installAccessors } from './accessors.js';
import { declareProperties, type ItemType, type Property } from './declaration.js';
import { generateBuilder, generateInitialiser } from './generate.js';
import type { Headers } from './headers.js';
import { refuseRow } from './source.js';

export const codecOf = (item: object): ItemCodec => codecOfClass(item.constructor as ItemType);

/** Everything that one item class knows about itself, and its interpreter. */
export class ItemCodec extends Codec implements ModelCodec {
  readonly properties: readonly Property[];
  readonly slots: ReadonlyMap<string, string>;
  /** The properties that have a builder. */
  readonly built: readonly Property[];

  readonly initialiser = new Routine(
    () => generateInitialiser(this),
    this.initialiseSlots.bind(this),
  );
  readonly builder = new Routine(() => generateBuilder(this), this.interpret.bind(this));

  constructor(readonly owner: ItemType) {
    super();
    installAccessors(owner);
    this.properties = declareProperties(owner);
    this.slots = new Map(this.properties.map(({ name, slot }) => [name, slot]));
    this.built = this.properties.filter(({ source }) => source);
  }

  initialiseSlots(item: Data): void {
    for (const { slot } of this.properties) item[slot] = null;
  }

  /** Gives the item of a row, or `FAILED`. The context must convert text. */
  interpret(row: unknown, context: Context, depth: number, headers?: Headers): unknown {
    const { built, owner } = this;
    if (built.length === 0) {
      throw new TypeError(
        `${owner.name} has no builders: declare it with .with(), or override getBuilders()`,
      );
    }
    if (row instanceof owner) return codecOf(row).clone(row, depth);
    if (!isInputObject(row)) return refuseRow(row, context);
    if (depth >= context.maxDepth) return context.tooDeep();
    const { faults } = context;
    const values = built.map(({ source }) => source!.read(row, context, depth, headers));
    if (context.faults !== faults) return FAILED;
    const item = new owner();
    built.forEach(({ slot }, index) => (item[slot] = values[index]));
    return item;
  }

  read(input: unknown, context: Context, depth: number): unknown {
    if (input instanceof this.owner && context.mode !== 'parse') return input;
    if (context.held) return context.mismatch(`an instance of ${this.owner.name}`, input);
    if (context.stopped) return context.tooDeep();
    // A row is loose even inside a strict document.
    const loose = context.fork();
    loose.mode = 'parse';
    loose.coerce = true;
    const item = this.builder.run(input, loose, depth);
    return item === FAILED ? context.adopt(loose) : item;
  }

  override write(value: unknown, depth: number, form: Form): unknown {
    if (!(value instanceof this.owner)) return toWire(value, depth, form);
    return (value[form === 'properties' ? 'toJSON' : 'toRow'] as () => unknown)();
  }

  clone(item: Data, depth: number): Data {
    demandDepth(depth);
    const copy = new this.owner();
    for (const { slot } of this.properties) copy[slot] = deepClone(item[slot], depth + 1);
    return copy;
  }

  equals(left: Data, right: Data, depth: number): boolean {
    demandDepth(depth);
    return this.properties.every(({ slot }) => deepEqual(left[slot], right[slot], depth + 1));
  }

  describe(writer: SchemaWriter): never {
    return writer.refuse(
      `the builders of ${this.owner.name} do not describe their input; use a Document`,
    );
  }
}
