import { undoMarks } from '../engine/backtrack.js';
import { createContext, STORED_FORM, WIRE } from '../engine/context.js';
import { sameData } from '../engine/data.js';
import { elementsIn, entriesIn, innermost } from '../engine/held.js';
import { isObject, isRecord } from '../engine/objects.js';
import type { Codec, Context, Form, Held } from '../engine/protocol.js';
import { holdsUnseen } from '../engine/traits.js';
import { ErrorCode } from '../errors/error-code.js';
import { ValidationError } from '../errors/validation-error.js';

/** How a task's payload is stored. Every later release reads every earlier `format`. */
export interface Envelope {
  readonly format: 1;
  readonly payload: unknown;
}

/** Writes a valid payload. */
export function writePayload(codec: Codec, value: unknown, form: Form = STORED_FORM): unknown {
  const context = createContext();
  context.form = form;
  return codec.write(value, context, 0);
}

/** Logs the first file in a value. Output leaves a file out, so its task would run without it. */
function refuseFiles(held: Held, context: Context): void {
  if (!isObject(held.value) || holdsUnseen(held.codec) === false) return;
  if (innermost(held.codec, held.value, context).codec.isFile) {
    const message = 'is a file, which a task cannot store: save it, and give the task its address';
    return void context.fail('custom', message, {}, ErrorCode.conversionFailed);
  }
  const entries = entriesIn(held.codec, held.value, context)?.map(
    (each) => [each.name, each] as const,
  );
  for (const [key, part] of entries ??
    elementsIn(held.codec, held.value, context)?.entries() ??
    []) {
    refuseFiles(part, context);
    if (context.count > 0) return void context.locate(key, 0);
  }
}

/** Validates a payload, and gives it as it is held and as it is stored: every field, secrets too. */
export function seal(codec: Codec, name: string, input: unknown): [unknown, Envelope] {
  const context = createContext();
  const value = context.finish(codec.read(input, context, 0), { name, codec });
  // Only its JSON is kept, so the task shares nothing.
  undoMarks(context);
  refuseFiles({ codec, value }, context);
  context.finish(value, { name, codec });
  const payload = writePayload(codec, value);
  // What would fail or change in a worker fails here instead, where the caller can mend it.
  const envelope = JSON.parse(JSON.stringify({ format: 1, payload })) as Envelope;
  if (!sameData(writePayload(codec, open(codec, name, envelope)), payload, 0)) {
    const message = 'changes when it is stored as JSON and read again';
    context.finish(context.fail('custom', message, {}, ErrorCode.conversionFailed), {
      name,
      codec,
    });
  }
  return [value, envelope];
}

/** As `open`, but gives `undefined` for a payload that does not parse. */
export function tryOpen(codec: Codec, envelope: unknown): unknown {
  try {
    return open(codec, '', envelope);
  } catch {
    return undefined;
  }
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
  const context = createContext(WIRE);
  const { format, payload } = isRecord(envelope)
    ? envelope
    : { format: undefined, payload: undefined };
  const value =
    format === 1
      ? codec.read(payload, context, 0)
      : context.refuse('type', 'an envelope of format 1', format);
  return context.finish(value, { name, codec });
}
