// Reading from outside: the work of `parse` and its relatives, for any codec.
import { demand } from '../errors/declaration.js';
import { ValidationError } from '../errors/validation-error.js';
import { isSynchronous, refuseAsyncRule, runPendingRules } from './async-rules.js';
import { createContext, WIRE } from './context.js';
import { FAILED } from './fault-log.js';
import { Handover } from './handover.js';
import { isObject } from './objects.js';
import { checkedOptions, type ParseOptions } from './options.js';
import type { Context, Source, Subject } from './protocol.js';
import type { Reader, Readers } from './reader.js';
import { COERCED } from './text-source.js';

/** What `safeParse` gives. */
export type SafeParseResult<T> =
  | { readonly success: true; readonly data: T; readonly error?: undefined }
  | { readonly success: false; readonly error: ValidationError; readonly data?: undefined };

// An option may be anything, such as the index that `map` passes.
const sourceIn = (options: ParseOptions): Source | undefined =>
  (options as { '~source'?: Source } | null)?.['~source'];

/** The context of a read with a caller's options. */
export function parseContext(options: ParseOptions | undefined): Context {
  if (!options || typeof options !== 'object') return createContext(WIRE);
  const source = sourceIn(options);
  if (source?.plainOptions === options) return createContext(source, options);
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

/** A class has readers, which good data passes without a context. */
export type Parsed = Subject & { readonly readers?: Readers };

/** The reader that can take a whole input, if the options ask for nothing but a source. */
function readerFor(subject: Parsed, data: unknown, options?: ParseOptions): Reader | undefined {
  const { readers } = subject;
  if (options === undefined) return readers?.wire;
  const source = sourceIn(options);
  const isDirect =
    source?.forFields &&
    source.plainOptions === options &&
    subject.codec.kind === 'document' &&
    isObject(data);
  return isDirect ? readers?.of(source.forFields) : undefined;
}

function interpretRoot({ codec }: Subject, data: unknown, context: Context): unknown {
  const { open } = context.source;
  const input = open ? open(data, context, codec) : data;
  return input === FAILED ? FAILED : context.read(codec, input, 0);
}

/** Reads a whole input. Afterwards, the handover has the context if one was needed. */
function readRoot(
  subject: Parsed,
  data: unknown,
  options: ParseOptions | undefined,
  handover: Handover,
): unknown {
  const reader = readerFor(subject, data, options);
  return reader
    ? reader.run(data, handover, 0)
    : interpretRoot(subject, data, (handover.made = parseContext(options)));
}

/** What a caller makes of the outcome of a read. */
export interface Conclusion<Result> {
  accept(value: unknown): Result;
  refuse(context: Context, subject: Subject): Result;
}

/** Reads an input, and gives its conclusion. That is a promise if there are asynchronous rules. */
export function readWithRules<Result>(
  subject: Subject,
  data: unknown,
  options: ParseOptions | undefined,
  conclusion: Conclusion<Result>,
): Result | Promise<Result> {
  if (isSynchronous(subject)) {
    const handover = new Handover(undefined, options);
    const value = readRoot(subject, data, options, handover);
    // Otherwise the input holds what the declaration did not show, such as an instance of a subclass.
    if (!handover.made?.hasSkippedRule) {
      return value === FAILED
        ? conclusion.refuse(handover.context, subject)
        : conclusion.accept(value);
    }
  }
  return readAndWait(subject, data, options, conclusion);
}

function readAndWait<Result>(
  subject: Subject,
  data: unknown,
  options: ParseOptions | undefined,
  conclusion: Conclusion<Result>,
): Promise<Result> {
  const context = parseContext(options);
  context.pendingRules = [];
  return runPendingRules(interpretRoot(subject, data, context), context).then((value) =>
    value === FAILED ? conclusion.refuse(context, subject) : conclusion.accept(value),
  );
}

function throwIssues(context: Context, subject: Subject): never {
  throw context.error(subject);
}

function toFailure(
  context: Context,
  { codec, name, errorClass = ValidationError }: Subject,
): SafeParseResult<never> {
  const issues = context.issues(codec);
  // Here bad data is an expected result, and a stack trace would cost far more than the parse.
  const limit: unknown = Reflect.get(Error, 'stackTraceLimit');
  Reflect.set(Error, 'stackTraceLimit', 0);
  const error = new errorClass(issues, name);
  Reflect.set(Error, 'stackTraceLimit', limit);
  return { success: false, error };
}

/** Ends a synchronous read that has needed a context. */
export function valueOrThrow<T>(value: unknown, context: Context, subject: Subject): T {
  if (context.hasSkippedRule) refuseAsyncRule(subject.name);
  return value === FAILED ? throwIssues(context, subject) : (value as T);
}

/** The same for `safeParse`. */
export function toResult<T>(
  value: unknown,
  context: Context,
  subject: Subject,
): SafeParseResult<T> {
  if (context.hasSkippedRule) refuseAsyncRule(subject.name);
  return value === FAILED ? toFailure(context, subject) : { success: true, data: value as T };
}

export function parse<T>(subject: Subject, data: unknown, options?: ParseOptions): T {
  if (!isSynchronous(subject)) refuseAsyncRule(subject.name);
  const handover = new Handover(undefined, options);
  const value = readRoot(subject, data, options, handover);
  return handover.made ? valueOrThrow(value, handover.made, subject) : (value as T);
}

export function safeParse<T>(
  subject: Subject,
  data: unknown,
  options?: ParseOptions,
): SafeParseResult<T> {
  if (!isSynchronous(subject)) refuseAsyncRule(subject.name);
  const handover = new Handover(undefined, options);
  const value = readRoot(subject, data, options, handover);
  return handover.made
    ? toResult(value, handover.made, subject)
    : { success: true, data: value as T };
}

export async function parseAsync<T>(
  subject: Subject,
  data: unknown,
  options?: ParseOptions,
): Promise<T> {
  return readWithRules(subject, data, options, {
    accept: (value) => value as T,
    refuse: throwIssues,
  });
}

export async function safeParseAsync<T>(
  subject: Subject,
  data: unknown,
  options?: ParseOptions,
): Promise<SafeParseResult<T>> {
  return readWithRules<SafeParseResult<T>>(subject, data, options, {
    accept: (value) => ({ success: true, data: value as T }),
    refuse: toFailure,
  });
}
