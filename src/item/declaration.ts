import { isPlainObject, lineage, type Data } from '../engine/objects.js';
import type { Codec } from '../engine/protocol.js';
import { isSecretAsHeld } from '../engine/traits.js';
import { demand, demandFunction } from '../errors/declaration.js';
import { quote } from '../errors/quote.js';
import { ReportedCodec } from '../fields/reported.js';
import { ANY } from '../fields/unknown.js';
import { toOrigin } from './hand-written.js';
import type { Origin } from './origin.js';
import type { Builders } from './types.js';

/** An item class, as this folder sees it from the inside. */
export interface ItemType {
  new (): Data;
  readonly name: string;
  readonly prototype: Data;
  readonly PROPERTIES: readonly string[];
  readonly GETTER_PREFIX: string;
  readonly SETTER_PREFIX: string;
  getBuilders(): Builders;
}

export interface Property {
  readonly name: string;
  readonly slot: string;
  /** Without one, `build` leaves the property as the constructor set it. */
  readonly origin: Origin | undefined;
  /** The codec of its value. Setters store anything, so it has a type only if a spec gives it one. */
  readonly codec: Codec;
}

/** Where an item keeps a value. With an empty getter prefix, the bare name is the getter's. */
export const slotOf = (name: string): string => `$${name}`;

/** The property names of a class and its ancestors. */
export function propertyNames(type: ItemType): string[] {
  const names = lineage(type).flatMap(({ PROPERTIES }) => {
    const isList =
      Array.isArray(PROPERTIES) && PROPERTIES.every((name) => typeof name === 'string');
    demand(isList, `${type.name}.PROPERTIES`, 'a list of names', PROPERTIES);
    return PROPERTIES;
  });
  return [...new Set(names)];
}

export function demandBuilders(builders: Builders, place: string): void {
  demand(isPlainObject(builders), place, 'an object of builders', builders);
  for (const [name, builder] of Object.entries(builders)) {
    demandFunction(builder, `${place}: ${name}`);
  }
}

/** A value that may come from a secret branch of a condition is secret. */
const codecFor = (origin: Origin | undefined): Codec =>
  origin?.spec ?? (origin?.parts.some(isSecretAsHeld) ? new ReportedCodec(ANY, true, []) : ANY);

/** Each property with its builder. Like the names, builders add up along the inheritance chain. */
export function declareProperties(type: ItemType): Property[] {
  const names = propertyNames(type);
  const origins = new Map<string, Origin>();
  for (const ancestor of lineage(type).filter((each) => Object.hasOwn(each, 'getBuilders'))) {
    const builders = ancestor.getBuilders.call(type);
    demandBuilders(builders, `${type.name}.getBuilders`);
    for (const [name, builder] of Object.entries(builders)) {
      if (!names.includes(name)) {
        throw new TypeError(
          `${type.name} has a builder for ${quote(name)}: add that name to PROPERTIES`,
        );
      }
      origins.set(name, toOrigin(builder, name));
    }
  }
  return names.map((name) => {
    const origin = origins.get(name);
    let codec: Codec | undefined;
    return {
      name,
      slot: slotOf(name),
      origin,
      // A builder may name the class that is being declared, so its codecs are looked into later.
      get codec() {
        return (codec ??= codecFor(origin));
      },
    };
  });
}
