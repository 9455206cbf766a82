// Getters and setters. Each leaves to the interpreter's own whatever it cannot do in one step.
import { SETTER } from '../engine/context.js';
import { DEFAULTS, type Instance } from '../engine/document-state.js';
import { getData, type Data } from '../engine/objects.js';
import type { Codec } from '../engine/protocol.js';
import { property } from './objects.js';
import { isPure } from './plans.js';
import { openSite } from './read.js';
import { literal, Unit } from './unit.js';

type Method = (this: Data, ...values: unknown[]) => unknown;

export const compileGetter = (slot: string): Method | undefined =>
  new Unit().compile('get', '', `return ${property('this', slot)};`);

export interface SetterPlan {
  readonly slot: string;
  /** The type of a document's field. An item's setter takes any value. */
  readonly codec?: Codec;
  /** For a field with a default: notes that it is set. */
  readonly markSet?: ((document: Instance) => void) | undefined;
}

export function compileSetter<Setter>(
  { slot, codec, markSet }: SetterPlan,
  interpreted: Setter,
): Setter | undefined {
  if (codec && !isPure(codec, SETTER)) return undefined;
  const site = openSite(SETTER);
  const { unit } = site;
  const giveUp = `return ${unit.constant(interpreted)}.apply(this, arguments);`;
  return unit.compile(
    'set',
    'value',
    `const options = undefined;
    if (arguments.length !== 1) ${giveUp}
    ${codec ? site.emit(codec, 'value', giveUp) : ''}
    ${property('this', slot)} = value;
    ${markSet ? `if (this[${unit.constant(DEFAULTS)}].bits) ${unit.constant(markSet)}(this);` : ''}
    return this;`,
  );
}

/** Picks properties from a document. It has those of `own` for sure, and the others perhaps as getters. */
export function compileProjection(
  names: readonly string[],
  own: readonly string[],
): ((document: Data) => Data) | undefined {
  const unit = new Unit();
  const entries = names.map((name) => {
    const value = own.includes(name)
      ? property('input', name)
      : `${unit.constant(getData)}(input, ${literal(name)})`;
    return `${literal(name)}: ${value}`;
  });
  return unit.compile('project', 'input', `return { ${entries.join(', ')} };`);
}
