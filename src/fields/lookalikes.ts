// Finding the elements of a list that may be equal, without looking further into them than it takes.
//
// Elements are gone through side by side and level by level, and one is left alone as soon as it
// differs from all others. So lists within lists cost little more than their data, at any depth.
import { createContext } from '../engine/context.js';
import { elementsIn, entriesIn, innermost } from '../engine/held.js';
import { bytesOf, isObject } from '../engine/objects.js';
import type { Codec, Context, Form, Held } from '../engine/protocol.js';
import { transforms } from '../engine/traits.js';
import { writeBase64 } from '../text/base64.js';
import { ANY } from './unknown.js';

const OBJECT = Symbol('object');
const END = Symbol('end');

// A date's format may leave out what tells two instants apart.
const EXACT: Form = { secrets: true, writeDate: (date) => +date };

/** A value as a series of keys, sizes and leaves. Equal values give the same series, and others seldom do. */
function* tokensOf(root: Held, context: Context): Generator<unknown, typeof END> {
  const queue: [Held, number][] = [[root, 0]];
  for (const [held, depth] of queue) {
    // Unless its type converts, a value tells all that there is to know.
    const { codec, value } = innermost(
      transforms(held.codec) ? held.codec : ANY,
      held.value,
      context,
    );
    if (!isObject(value) || ArrayBuffer.isView(value)) {
      yield isObject(value) ? writeBase64(bytesOf(value as ArrayBufferView)) : value;
      continue;
    }
    if (!context.enter(value, depth)) break;
    const entries = entriesIn(codec, value, context)?.sort((a, b) => (a.key < b.key ? -1 : 1));
    const members = entries ?? elementsIn(codec, value, context);
    if (members) {
      yield entries ? JSON.stringify(entries.map(({ key }) => key)) : members.length;
      for (const member of members) queue.push([member, depth + 1]);
    } else {
      const wire = codec.write(value, context, depth);
      if (wire === value) yield value;
      else queue.push([{ codec: ANY, value: wire }, depth + 1]);
    }
  }
  return END;
}

/** The indexes of the values that may be equal, in groups of two or more. */
export function lookalikes(codec: Codec, values: readonly unknown[]): number[][] {
  const context = createContext();
  context.form = EXACT;
  const series: Iterator<unknown>[] = [];
  const nextOf = (index: number): unknown => {
    const value = values[index];
    return isObject(value)
      ? (series[index] ??= tokensOf({ codec, value }, context)).next().value
      : END;
  };

  const open: number[][] = [];
  const done: number[][] = [];
  const split = (indexes: Iterable<number>, tokenOf: (index: number) => unknown): void => {
    const groups = new Map<unknown, number[]>();
    for (const index of indexes) {
      const token = tokenOf(index);
      if (!groups.get(token)?.push(index)) groups.set(token, [index]);
    }
    for (const [token, group] of groups) {
      if (group.length > 1) (token === END ? done : open).push(group);
    }
  };
  split(values.keys(), (index) => (isObject(values[index]) ? OBJECT : values[index]));
  while (open.length > 0) split(open.pop()!, nextOf);
  return done;
}
