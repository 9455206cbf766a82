// Reading from outside: the work of `parse` and its relatives, for any codec.
import { demand } from '../errors/declaration.js';
import { ValidationError } from '../errors/validation-error.js';
import { isSynchronous, refuseAsyncRule, runPendingRules } from './async-rules.js';
import { createContext, WIRE } from './context.js';
import { FAILED } from './fault-log.js';
import { checkedOptions, type ParseOptions } from './options.js';
import type { Codec, Context, Source, Subject } from './protocol.js';
import { COERCED } from './text-source.js';

/** What `safeParse` gives. */
export type SafeParseResult<T> =
  | { readonly success: true; readonly data: T; readonly error?: undefined }
  | { readonly success: false; readonly error: ValidationError; readonly data?: undefined };

/** The context of a read with a caller's options. */
export function parseContext(options: ParseOptions | undefined): Context {
  if (!options || typeof options !== 'object') return createContext(WIRE);
  const source = (options as { '~source'?: Source })['~source'];
  if (source?.plainOptions === options) return createContext(source);
  checkedOptions(options);
  if (source) return createContext(source, options);
  const wide =
    options.locale ?? options.units ?? options.noValue ?? options.serialDates ?? options.separator;
  if (options.coerce && wide !== undefined) {
    const advice = 'a source, as in fromQuery({ locale }), in place of coerce';
    demand(false, 'locale, units, noValue, serialDates and separator', advice, wide);
  }
  return createContext(options.coerce === true ? COERCED : WIRE, options);
}

/** Reads a whole input. */
function readRoot(codec: Codec, data: unknown, context: Context): unknown {
  const { open } = context.source;
  const input = open ? open(data, context, codec) : data;
  return input === FAILED ? FAILED : context.read(codec, input, 0);
}

function readSynchronously(subject: Subject, data: unknown, context: Context): unknown {
  if (!isSynchronous(subject.codec)) refuseAsyncRule(subject.name);
  const value = readRoot(subject.codec, data, context);
  return context.hasSkippedRule ? refuseAsyncRule(subject.name) : value;
}

/**
 * Reads an input, and gives what `conclude` makes of the value or `FAILED`. That is a promise if
 * there are asynchronous rules.
 */
export function readWithRules<Result>(
  codec: Codec,
  data: unknown,
  options: ParseOptions | undefined,
  conclude: (value: unknown, context: Context) => Result,
): Result | Promise<Result> {
  if (isSynchronous(codec)) {
    const context = parseContext(options);
    const value = readRoot(codec, data, context);
    // Otherwise the input holds what the declaration did not show, such as an instance of a subclass.
    if (!context.hasSkippedRule) return conclude(value, context);
  }
  const context = parseContext(options);
  context.pendingRules = [];
  return runPendingRules(readRoot(codec, data, context), context).then((value) =>
    conclude(value, context),
  );
}

export function toResult<T>(
  value: unknown,
  context: Context,
  subject: Subject,
): SafeParseResult<T> {
  if (value !== FAILED) return { success: true, data: value as T };
  const { codec, name, errorClass = ValidationError } = subject;
  const issues = context.issues(codec);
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
  return context.finish(value as T, subject);
}

export function safeParse<T>(
  subject: Subject,
  data: unknown,
  options?: ParseOptions,
): SafeParseResult<T> {
  const context = parseContext(options);
  return toResult(readSynchronously(subject, data, context), context, subject);
}

export async function parseAsync<T>(
  subject: Subject,
  data: unknown,
  options?: ParseOptions,
): Promise<T> {
  return readWithRules(subject.codec, data, options, (value, context) =>
    context.finish(value as T, subject),
  );
}

export async function safeParseAsync<T>(
  subject: Subject,
  data: unknown,
  options?: ParseOptions,
): Promise<SafeParseResult<T>> {
  return readWithRules(subject.codec, data, options, (value, context) =>
    toResult<T>(value, context, subject),
  );
}
