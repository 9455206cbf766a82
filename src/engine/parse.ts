// Reading from outside: the work of `parse` and its relatives, for any codec.
import { demand } from '../errors/declaration.js';
import { ValidationError } from '../errors/validation-error.js';
import { createContext, WIRE } from './context.js';
import { FAILED } from './fault-log.js';
import { checkedOptions, type ParseOptions } from './options.js';
import type { Codec, Context, Source } from './protocol.js';
import { COERCED } from './text-source.js';
import { awaits } from './traits.js';

/** What `safeParse` gives. */
export type SafeParseResult<T> =
  | { readonly success: true; readonly data: T; readonly error?: undefined }
  | { readonly success: false; readonly error: ValidationError; readonly data?: undefined };

/** What is parsed, and in whose name and class its errors are thrown. */
export interface Subject {
  readonly codec: Codec;
  readonly name: string;
  readonly errorClass?: typeof ValidationError | undefined;
}

/** The context of a read with a caller's options. */
export function parseContext(options: ParseOptions | undefined): Context {
  if (!options || typeof options !== 'object') return createContext(WIRE);
  const source = (options as { '~source'?: Source })['~source'];
  if (source?.plainOptions === options) return createContext(source);
  checkedOptions(options);
  if (source) return createContext(source, options);
  const wide = options.locale ?? options.units ?? options.noValue ?? options.serialDates;
  if (options.coerce && wide !== undefined) {
    const advice = 'a source, as in fromQuery({ locale }), in place of coerce';
    demand(false, 'locale, units, noValue and serialDates', advice, wide);
  }
  return createContext(options.coerce === true ? COERCED : WIRE, options);
}

/** Whether a codec has no asynchronous rule at any depth. */
export function isSynchronous(codec: Codec): boolean {
  if (codec.isSynchronous) return true;
  const answer = awaits(codec);
  if (answer === false) codec.isSynchronous = true;
  return !answer;
}

/** Reads a whole input. */
export function readRoot(codec: Codec, data: unknown, context: Context): unknown {
  const { open } = context.source;
  const input = open ? open(data, context, codec) : data;
  return input === FAILED ? FAILED : context.read(codec, input, 0);
}

function readSynchronously({ codec, name }: Subject, data: unknown, context: Context): unknown {
  if (isSynchronous(codec)) return readRoot(codec, data, context);
  throw new TypeError(
    `${name || 'The field'} has an asynchronous rule: use parseAsync or safeParseAsync`,
  );
}

/** Runs a walk that collects asynchronous rules, then all of those rules at once. */
export async function settle(
  codec: Codec,
  context: Context,
  walk: () => unknown,
): Promise<unknown> {
  if (!isSynchronous(codec)) context.awaits = true;
  const value = walk();
  const verdicts = context.take(0).map(async (fault) => {
    try {
      const holds = await fault.test?.();
      return () => holds || context.add(fault);
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error;
      return () => {
        const mark = context.count;
        context.absorb(error);
        for (const thrown of context.since(mark)) {
          Object.assign(thrown, { path: fault.path, isSecret: fault.isSecret });
        }
      };
    }
  });
  for (const report of await Promise.all(verdicts)) report();
  return context.count > 0 ? FAILED : value;
}

export function toResult<T>(
  value: unknown,
  context: Context,
  subject: Subject,
): SafeParseResult<T> {
  if (value !== FAILED) return { success: true, data: value as T };
  const { name, errorClass = ValidationError } = subject;
  const issues = context.issues();
  // Here bad data is an expected result, and a stack trace would cost far more than the parse.
  const limit: unknown = Reflect.get(Error, 'stackTraceLimit');
  Reflect.set(Error, 'stackTraceLimit', 0);
  const error = new errorClass(issues, name);
  Reflect.set(Error, 'stackTraceLimit', limit);
  return { success: false, error };
}

export function parse<T>(subject: Subject, data: unknown, options?: ParseOptions): T {
  const context = parseContext(options);
  const value = readSynchronously(subject, data, context);
  return context.finish(value as T, subject, subject.errorClass);
}

export function safeParse<T>(
  subject: Subject,
  data: unknown,
  options?: ParseOptions,
): SafeParseResult<T> {
  const context = parseContext(options);
  return toResult(readSynchronously(subject, data, context), context, subject);
}

export const readAsync = (codec: Codec, data: unknown, context: Context): Promise<unknown> =>
  settle(codec, context, () => readRoot(codec, data, context));

export async function parseAsync<T>(
  subject: Subject,
  data: unknown,
  options?: ParseOptions,
): Promise<T> {
  const context = parseContext(options);
  const value = await readAsync(subject.codec, data, context);
  return context.finish(value as T, subject, subject.errorClass);
}

export async function safeParseAsync<T>(
  subject: Subject,
  data: unknown,
  options?: ParseOptions,
): Promise<SafeParseResult<T>> {
  const context = parseContext(options);
  return toResult(await readAsync(subject.codec, data, context), context, subject);
}
