import { Context, type Source } from './context.js';
import { isScalar } from './objects.js';
import { checkedOptions, type ParseOptions } from './options.js';

/** JSON, under its wire keys. */
export const WIRE: Source = {};

/** Forms, queries and cells, whose text is converted to the declared types. */
export const TEXT: Source = {
  convert: (input, context, type) =>
    type.isEmpty(input)
      ? context.mismatch('', undefined)
      : isScalar(input)
        ? type.fromText(input, context)
        : undefined,
};

/** The values that a program gives to `create` or to a collection, or that an instance holds. */
export const PROGRAM: Source = { byName: true };

/** The same for a setter or `toPatch`, where a document may be incomplete. */
export const DRAFT: Source = { byName: true, allowsDrafts: true };

/** The context of a read from outside, with a caller's options. */
export const parseContext = (options: ParseOptions | undefined): Context =>
  new Context(checkedOptions(options)?.coerce === true ? TEXT : WIRE, options);
