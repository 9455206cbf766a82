import { asList } from './codec-kinds.js';
import { createContext, JSON_FORM } from './context.js';
import { demandDepth, memoryOf } from './limits.js';
import type { ModelCodec } from './model-codec.js';
import type { Codec, Context, Form, Strictness } from './protocol.js';
import { underWay } from './reentry.js';
import { holdsFile } from './traits.js';

/** The documents whose own rules have passed in this operation. */
export const passedIn = (context: Context): Set<object> =>
  (memoryOf(context).passedHooks ??= new Set());

/** Runs a write of something that a patch can only replace whole, and so must hold its defaults. */
export const writeWhole = <T>(context: Context, write: () => T): T =>
  context.form.setOnly
    ? context.using('form', { ...context.form, setOnly: false }, write)
    : write();

/** The context of an operation on an instance, which a hook or an override may have started. */
export function contextFor(subject: object, form: Form = JSON_FORM): Context {
  const context = createContext();
  const { call } = underWay;
  context.form = form;
  if (call) {
    const caller = call.operation.context;
    context.outer = caller.outer ?? caller;
    if (call.isOutput) context.memory = { passedHooks: passedIn(caller) };
    // `super.toJSON()` goes on with the output that has called the override.
    if (call.isOutput && call.subject === subject && caller.form.secrets) {
      context.form = { ...form, secrets: true };
    }
  }
  return context;
}

/** The depth at which output starts. An override goes on counting, so a cycle through it ends. */
export function outputDepth(subject: object): number {
  const { call } = underWay;
  if (!call?.isOutput) return 0;
  demandDepth(call.depth);
  return call.depth + Number(call.subject !== subject);
}

/** The way out for every instance: validate all of it, then write it. */
export function output(
  codec: ModelCodec,
  instance: object,
  form?: Form,
  strictness: Strictness = 'full',
  write?: Codec['write'],
): unknown {
  const context = contextFor(instance, form);
  context.strictness = strictness;
  context.finish(codec.validate(instance, context, 0), codec);
  const depth = outputDepth(instance);
  return write ? write(instance, context, depth) : codec.write(instance, context, depth);
}

/** The written members of a list or an object, without the gaps that its files have left. */
export function withoutFiles<T extends object>(container: Codec, written: T): T {
  if (!holdsFile(container)) return written;
  if (!Array.isArray(written)) {
    return Object.fromEntries(
      Object.entries(written).filter(([, wire]) => wire !== undefined),
    ) as T;
  }
  const list: unknown[] = written;
  return (
    asList(container)?.hasPositions
      ? list.map((wire) => wire ?? null)
      : list.filter((wire) => wire !== undefined)
  ) as T;
}
