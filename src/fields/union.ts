import { BASE } from '../engine/base-codec.js';
import { atomically } from '../engine/checkpoint.js';
import type { Codec } from '../engine/codec.js';
import { Context, FAILED, type Step } from '../engine/context.js';
import { sameData } from '../engine/data.js';
import { MAX_DEPTH } from '../engine/limits.js';
import { findCodec } from '../engine/model-codec.js';
import { isObject, setOwn, type Data } from '../engine/objects.js';
import { writeData } from '../engine/output.js';
import { DRAFT, WIRE } from '../engine/source.js';
import { firstFit, type Attempt } from './union-trials.js';

/** The first option that fits. `discriminator` is the field that tells the documents apart, if one does. */
export function unionCodec(options: readonly Codec[], discriminator?: string): Codec {
  /** The options that could hold a value. Its members are looked at only if its type does not tell. */
  function holdersOf(value: unknown, depth: number): Codec[] {
    const passing = (candidates: readonly Codec[], level: number): Codec[] =>
      candidates.filter((option) => {
        const context = new Context(DRAFT);
        return option.validate(value, context, level) !== FAILED || !context.maxDepth;
      });
    // At the depth limit, a container of the right type is refused before it is entered.
    const byType = passing(options, MAX_DEPTH);
    return byType[1] ? passing(byType, depth) : byType;
  }

  const read: Step = (input, context, depth) => {
    // An instance stays what it is, even if an earlier option could make something else of it.
    const own = findCodec(input) && holdersOf(input, depth)[0];
    return own
      ? own.read(input, context, depth)
      : firstFit(options, 'read', input, context, depth, (option, trial) =>
          option.read(input, trial, depth),
        );
  };

  return {
    read,
    ...BASE,

    validate: (value, context, depth) =>
      firstFit(options, 'validate', value, context, depth, (option, trial) =>
        option.validate(value, trial, depth),
      ),

    write(value, depth, form) {
      const codec = findCodec(value);
      // Primitives and instances know their own wire form. That of a date depends on the option.
      const holders = isObject(value) && !codec ? holdersOf(value, depth) : [];
      const wires = holders.map((option) => option.write(value, depth, form));
      // Where several options take it, the first that loses nothing writes it.
      const wire =
        wires.find(
          (each) => !wires[1] || sameData(read(each, new Context(WIRE), depth), value, depth),
        ) ??
        wires.find((_, index) => !holders[index]!.foreign()) ??
        writeData(value, depth, form);
      // The receiver of a patch must be able to tell the option, even by a field that has its default.
      for (const { name, key, codec: type } of (form.setOnly && codec?.members()) || []) {
        const tag = (value as Data)[name];
        const isTag = type.choices()?.size === 1 || [name, key].includes(discriminator!);
        if (isTag && tag !== undefined) setOwn(wire as Data, key, tag);
      }
      return wire;
    },

    patch(current, change, context, depth) {
      // A value stays with its option, unless the patch brings a key that the option does not know.
      const members = findCodec(current)?.members();
      const stays = Object.keys(change).every(
        (key) => change[key] === null || (members?.some((member) => member.key === key) ?? true),
      );
      const first = stays ? holdersOf(current, depth).filter((option) => !option.foreign()) : [];
      // An option's rules see the values that are kept, and the next must not find them changed.
      const attempt: Attempt = (option, trial) =>
        atomically(current, () => option.patch(current, change, trial, depth));
      return firstFit(options, 'patch', change, context, depth, attempt, [
        ...new Set([...first, ...options]),
      ]);
    },

    isEmpty: (input) => options.every((option) => option.isEmpty(input)),

    foreign: () => options.map((option) => option.foreign()).find(Boolean),

    describe: (writer) => ({ anyOf: options.map((option) => option.describe(writer)) }),
  };
}
