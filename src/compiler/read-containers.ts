// Reading arrays, records and collections. Each has one way out, which tells the interpreter how far it has got.
import { MAX_DEPTH } from '../engine/limits.js';
import { isPlainObject, setOwn } from '../engine/objects.js';
import type { CollectionPlan, ListPlan, RecordPlan } from '../engine/plan.js';
import type { Codec } from '../engine/protocol.js';
import type { Emitter } from './site.js';

/** Statements for each element of an array, whose index is in the variable `at`. That starts at 0. */
export function eachElement(
  { elements }: ListPlan,
  array: string,
  at: string,
  emit: (codec: Codec) => string,
): string {
  return 'kind' in elements
    ? `for (; ${at} < ${array}.length; ${at}++) { ${emit(elements)} }`
    : elements.map((element, index) => `{ ${at} = ${index}; ${emit(element)} }`).join('\n');
}

/** A condition under which `eachElement` covers a held value, and the depth limit allows it. */
export const isList = ({ elements }: ListPlan, value: string): string =>
  `Array.isArray(${value}) && depth < ${MAX_DEPTH}${'kind' in elements ? '' : ` && ${value}.length === ${elements.length}`}`;

export const emitList: Emitter<ListPlan> = (site, plan, value, giveUp) => {
  const { unit, source } = site;
  const { min, max } = plan;
  const [values, at, element] = [unit.name('values'), unit.name('at'), unit.name('element')];
  const fits = [`Array.isArray(${value})`];
  if (min !== undefined) fits.push(`${value}.length >= ${min}`);
  if (max !== undefined) fits.push(`${value}.length <= ${max}`);
  const readAll = (stop: string): string => {
    const each = eachElement(
      plan,
      value,
      at,
      (codec) => `let ${element} = ${value}[${at}];
        ${site.inside.emit(codec, element, stop)}
        ${source ? `${values}[${at}] = ${element};` : ''}`,
    );
    return source ? `${each} ${value} = ${values};` : each;
  };
  const resume = site.handOver(plan.resume, value, `{ values: ${values}, at: ${at} }`);
  return `if (!(${fits.join(' && ')})) ${giveUp}
    ${site.enter(value, giveUp)}
    const ${values} = ${source ? `new Array(${value}.length)` : 'undefined'};
    let ${at} = 0;
    ${site.attempt(readAll, site.settle(value, resume, giveUp))}`;
};

export const emitRecord: Emitter<RecordPlan> = (site, plan, value, giveUp) => {
  const { unit, source } = site;
  const [values, keys, key] = [unit.name('values'), unit.name('keys'), unit.name('key')];
  const [at, element] = [unit.name('at'), unit.name('element')];
  const store = `if (${key} === "__proto__") ${unit.constant(setOwn)}(${values}, ${key}, ${element});
    else ${values}[${key}] = ${element};`;
  const readAll = (stop: string): string => `for (; ${at} < ${keys}.length; ${at}++) {
      const ${key} = ${keys}[${at}];
      let ${element} = ${value}[${key}];
      ${site.inside.emit(plan.element, element, stop)}
      ${source ? store : ''}
    }
    ${source ? `${value} = ${values};` : ''}`;
  const resume = site.handOver(plan.resume, value, `{ values: ${values}, at: ${at} }`);
  return `if (!${unit.constant(isPlainObject)}(${value})) ${giveUp}
    ${plan.admits ? `if (!${unit.constant(plan.admits)}(${value})) ${giveUp}` : ''}
    ${site.enter(value, giveUp)}
    const ${keys} = Object.keys(${value}), ${values} = ${source ? '{}' : 'undefined'};
    let ${at} = 0;
    ${site.attempt(readAll, site.settle(value, resume, giveUp))}`;
};

const COLLECTION_BYTES = 300;

/** A collection is constructed first, as its constructor may bring a validator of its own. */
export const emitCollection: Emitter<CollectionPlan> = (site, plan, value, giveUp) => {
  const { unit } = site;
  const { owner, content, fill } = plan;
  const collection = unit.name('collection');
  const store = fill
    ? `${value} = ${unit.constant(fill)}(${collection}, ${value});`
    : `${collection}.content = ${value}; ${value} = ${collection};`;
  const inline = (): string => `const ${collection} = new ${unit.constant(owner)}();
    if (Object.hasOwn(${collection}, "~state")) { ${site.settle(value, site.handOver(plan.readInto, value, collection), giveUp)} }
    else { ${site.emit(content, value, giveUp)} ${store} }`;
  return `if (!${unit.constant(content)}.mayRead(${value})) ${giveUp}
    ${site.instance(COLLECTION_BYTES, plan.readers.of(site.source!), value, giveUp, inline)}`;
};
