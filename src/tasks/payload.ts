import { createContext, STORED_FORM, WIRE } from '../engine/context.js';
import { sameData } from '../engine/data.js';
import type { Codec } from '../engine/protocol.js';
import { ErrorCode } from '../errors/error-code.js';
import { isRecord } from '../engine/objects.js';

/** How a task's payload is stored. Every later release reads every earlier `format`. */
export interface Envelope {
  readonly format: 1;
  readonly payload: unknown;
}

/** Validates a payload, and gives its stored form. */
export function seal(codec: Codec, name: string, input: unknown): Envelope {
  const context = createContext();
  context.form = STORED_FORM;
  const payload = codec.write(context.finish(codec.read(input, context, 0), { name }), context, 0);
  // What would fail or change in a worker fails here instead, where the caller can mend it.
  const envelope = JSON.parse(JSON.stringify({ format: 1, payload })) as Envelope;
  if (!sameData(codec.write(open(codec, name, envelope), context, 0), payload, 0)) {
    const message = 'changes when it is stored as JSON and read again';
    context.finish(context.fail('custom', message, {}, ErrorCode.conversionFailed), { name });
  }
  return envelope;
}

/** Validates a stored payload again, and gives the handler's own instance of it. */
export function open(codec: Codec, name: string, envelope: unknown): unknown {
  const context = createContext(WIRE);
  const { format, payload } = isRecord(envelope)
    ? envelope
    : { format: undefined, payload: undefined };
  const value =
    format === 1
      ? codec.read(payload, context, 0)
      : context.refuse('type', 'an envelope of format 1', format);
  return context.finish(value, { name });
}
