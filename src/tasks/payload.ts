import { ErrorCode } from '../errors/error-code.js';
import { expected } from '../errors/quote.js';
import type { Codec } from '../fields/codec.js';
import { Context } from '../fields/context.js';
import { deepEqual } from '../fields/deep.js';
import { isRecord } from '../fields/objects.js';

/** How a task's payload is stored. Every later release reads every earlier `format`. */
export interface Envelope {
  readonly format: 1;
  readonly payload: unknown;
}

/** Validates a payload, and gives its stored form. */
export function seal(codec: Codec, name: string, input: unknown): Envelope {
  const context = new Context('create');
  const payload = codec.write(context.finish(codec.read(input, context, 0), { name }), 0, 'json');
  // What would fail or change in a worker fails here instead, where the caller can mend it.
  const envelope = JSON.parse(JSON.stringify({ format: 1, payload })) as Envelope;
  if (!deepEqual(codec.write(open(codec, name, envelope), 0, 'json'), payload, 0)) {
    const message = 'changes when it is stored as JSON and read again';
    context.finish(context.fail(ErrorCode.conversionFailed, message), { name });
  }
  return envelope;
}

/** Validates a stored payload again, and gives the handler's own instance of it. */
export function open(codec: Codec, name: string, envelope: unknown): unknown {
  const context = new Context('parse');
  const { format, payload } = isRecord(envelope)
    ? envelope
    : { format: undefined, payload: undefined };
  const value =
    format === 1
      ? codec.read(payload, context, 0)
      : context.fail(ErrorCode.wrongType, expected('an envelope of format 1', format));
  return context.finish(value, { name });
}
