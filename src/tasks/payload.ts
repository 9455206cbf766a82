import type { Codec } from '../engine/codec.js';
import { Context } from '../engine/context.js';
import { sameData } from '../engine/data.js';
import { isRecord } from '../engine/objects.js';
import { STORED_FORM } from '../engine/output.js';
import { PROGRAM, WIRE } from '../engine/source.js';
import { ErrorCode } from '../errors/error-code.js';
import { ValidationError } from '../errors/validation-error.js';

/** How a task's payload is stored. Every later release reads every earlier `format`. */
export interface Envelope {
  readonly format: 1;
  readonly payload: unknown;
}

/** Writes a valid payload. */
export const writePayload = (codec: Codec, value: unknown, form = STORED_FORM): unknown =>
  codec.write(value, 0, form);

/** Validates a payload, and gives it as it is held and as it is stored, with every field. */
export function seal(codec: Codec, name: string, input: unknown): [unknown, Envelope] {
  const context = new Context(PROGRAM);
  const value = context.finish(codec.read(input, context, 0), { name });
  const payload = writePayload(codec, value);
  // What would fail or change in a worker fails here instead, where the caller can mend it.
  const envelope = JSON.parse(JSON.stringify({ format: 1, payload })) as Envelope;
  if (!sameData(writePayload(codec, open(codec, name, envelope)), payload, 0)) {
    const message = 'changes when it is stored as JSON and read again';
    context.finish(context.fail(ErrorCode.conversionFailed, message), { name });
  }
  return [value, envelope];
}

/** A stored payload as this version of its class would store it, or `undefined` if it cannot read it. */
export function reseal(codec: Codec, envelope: unknown): unknown {
  try {
    return writePayload(codec, open(codec, '', envelope));
  } catch (error) {
    if (error instanceof ValidationError) return undefined;
    throw error;
  }
}

/** Validates a stored payload again, and gives the handler's own instance of it. */
export function open(codec: Codec, name: string, envelope: unknown): unknown {
  const context = new Context(WIRE);
  const { format, payload } = isRecord(envelope)
    ? envelope
    : { format: undefined, payload: undefined };
  const value =
    format === 1
      ? codec.read(payload, context, 0)
      : context.refuse('an envelope of format 1', format, ErrorCode.wrongType);
  return context.finish(value, { name });
}
