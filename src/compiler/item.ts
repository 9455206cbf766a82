// The code of an item class.
import type { Data } from '../engine/objects.js';
import type { RowPlan } from '../engine/plan.js';
import type { Reader, ReaderCode } from '../engine/reader.js';
import { isLiteral, isNonArray, load, property } from './objects.js';
import { isCompilable } from './plans.js';
import { compileAttempt, openSite } from './read.js';
import { Unit } from './unit.js';

export function compileItemInitialiser(
  slots: readonly string[],
): ((item: Data) => void) | undefined {
  const assignments = slots.map((slot) => `${property('item', slot)} = null;`);
  return new Unit().compile('initialise', 'item', assignments.join('\n'));
}

/** Reads a row. A cell that is not plainly good is common, so it goes to the interpreter alone. */
export function compileRowReader<Headers>(
  { owner, properties, resume }: RowPlan,
  reader: Reader<Headers>,
): ReaderCode<Headers> | undefined {
  if (properties.length === 0) return undefined;
  const site = openSite(reader.source);
  const { unit } = site;
  const values = properties.map(() => unit.name('value'));
  const reads = properties.map(({ cell, read }, at) => {
    const value = values[at]!;
    const findMoreFaults = `return ${site.handOver(resume, 'input', `{ at: ${at}, headers: extra }`)};`;
    const interpret = site.settle(value, site.handOver(read, 'input', 'extra'), findMoreFaults);
    if (!cell || !isCompilable(cell.codec, site.source)) return `let ${value}; ${interpret}`;
    return `let ${value} = ${load(unit, 'input', cell.key)};
      ${site.attempt((giveUp) => site.inside.emit(cell.codec, value, giveUp), interpret)}`;
  });
  const keys = properties.flatMap(({ cell }) => cell?.key ?? []);
  return compileAttempt(
    site,
    reader,
    (giveUp) => `if (!(${isNonArray('input')} && ${isLiteral(unit, 'input', keys)})) ${giveUp}
      ${site.enter('input', giveUp)}
      ${reads.join('\n')}
      const item = new ${unit.constant(owner)}();
      ${properties.map(({ slot }, index) => `${property('item', slot)} = ${values[index]};`).join('\n')}
      return item;`,
  );
}
