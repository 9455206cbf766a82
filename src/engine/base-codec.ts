import { isBlank } from '../text/blank.js';
import type { Codec, Operation } from './codec.js';
import type { Step, TextType } from './context.js';
import { copyData, sameData } from './data.js';
import type { Class } from './model-codec.js';
import { JSON_FORM, writeData } from './output.js';

const nothing = (): undefined => undefined;

/**
 * The operations of a type whose values carry their own class, and which a patch replaces whole.
 * Each type takes these, and adds the three that are its own. Let one of those come first: where a
 * literal starts with a spread and then grows, V8 spends a kilobyte on a shape for that one object.
 */
export const BASE: Omit<Codec, Operation | 'describe'> = {
  write: writeData,
  patch(this: Codec, _, change, context, depth) {
    return this.read(change, context, depth);
  },
  copy: copyData,
  equals: sameData,
  isEmpty: isBlank,
  foreign: nothing,
  choices: nothing,
  members: nothing,
  emitRead(this: Codec, input, constant, operation) {
    return {
      when: `${input} != null && !context.source.convert`,
      then: `${constant(this[operation])}(${input}, context, depth + 1)`,
    };
  },
  emitWrite(value, constant) {
    return `${constant(this.write)}(${value}, depth + 1, ${constant(JSON_FORM)})`;
  },
};

/** `read` and `validate` of a type that runs the same operation on `inner`, and adds its own part. */
export const steps = (
  inner: Codec,
  create: (step: Step, isRead?: true) => Step,
): Record<Operation, Step> => ({
  read: create(inner.read, true),
  validate: create(inner.validate),
});

/** What the codec of a class starts from. Its generated code passes on only instances of `owner`. */
export const modelBase = <Owner extends Class<unknown>>(
  owner: Owner,
): typeof BASE & { readonly owner: Owner } => ({
  ...BASE,
  owner,
  emitRead(input, constant, operation) {
    const { when, then } = BASE.emitRead.call(this, input, constant, operation);
    const isOwn = `${input} instanceof ${constant(owner)} && ${input}.constructor === ${constant(owner)}`;
    return { when: operation === 'read' ? when : isOwn, then };
  },
  emitWrite: (value, constant) => BASE.emitWrite(value, constant),
});

/** The rules of a type without members. */
export interface ScalarRules extends Partial<Omit<Codec, 'read'>>, Pick<TextType, 'fromText'> {
  readonly validate: Step;
  readonly describe: Codec['describe'];
}

/** A type without members. The source may convert its input; if not, `read` gets it. */
export function scalar(rules: ScalarRules, read = rules.validate): Codec & TextType {
  const codec: Codec & TextType = {
    read: (input, context, depth) =>
      context.source.convert?.(input, context, codec) ?? read(input, context, depth),
    ...BASE,
    emitWrite: (value) => value,
    ...rules,
  };
  return codec;
}
