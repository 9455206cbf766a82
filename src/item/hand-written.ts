import { checkpoint } from '../engine/backtrack.js';
import { FAILED } from '../engine/fault-log.js';
import { getOwn, type Data } from '../engine/objects.js';
import { forBuilder } from '../engine/options.js';
import type { Context } from '../engine/protocol.js';
import { ErrorCode } from '../errors/error-code.js';
import { ValidationError } from '../errors/validation-error.js';
import { convertWith } from '../fields/custom.js';
import { ambiguous, Headers, isMarked } from './headers.js';
import { originOf, type Origin, type PatchState } from './origin.js';
import type { Builder } from './types.js';

function refuseAmbiguous(key: string, names: readonly string[]): never {
  throw new ValidationError([
    { path: [key], code: ErrorCode.duplicateValue, message: ambiguous(names) },
  ]);
}

/** A hand-written builder. Its columns are unknown, so its issues go under `label`. */
class HandWritten implements Origin {
  readonly columns = [];
  readonly parts = [];

  constructor(
    private readonly builder: Builder,
    private readonly label: string,
  ) {}

  read(row: Data, context: Context, depth: number, headers: Headers | undefined): unknown {
    const matcher = headers ?? (isMarked(row) ? new Headers(true) : undefined);
    const view = matcher ? matcher.view(row, refuseAmbiguous) : row;
    const mark = context.count;
    const value = convertWith(() => this.builder(view, forBuilder(context.options)), view, context);
    if (value !== FAILED) return value === view ? row : (value ?? null);
    const namesColumns = context.since(mark).every(({ path }) => path.length > 0);
    return namesColumns ? FAILED : context.locate(this.label, mark);
  }

  write(): boolean {
    return false;
  }

  /** Runs the builder to see which columns it reads. It needs all of them, or none may be patched. */
  patch(current: unknown, { change, known }: PatchState, context: Context, depth: number): unknown {
    const row = { ...known, ...change };
    const asked = new Set<string>();
    const ask = (key: string | symbol): void =>
      void (typeof key === 'string' && key !== 'then' && asked.add(key));
    const view = new Proxy(row, {
      get: (target, key): unknown => (ask(key), Reflect.get(target, key)),
      has: (target, key) => (ask(key), Reflect.has(target, key)),
    });
    const mark = context.count;
    const rollBack = checkpoint(context);
    const value = this.read(view, context, depth, undefined);
    const isPatched = [...asked].some((key) => getOwn(change, key) !== undefined);
    const lacking = [...asked].find((key) => !(key in row));
    if (isPatched && lacking === undefined) return value === view ? row : value;
    rollBack();
    if (!isPatched) return current;
    context.fail(
      'required',
      `is required, as ${this.label} is built anew: give null if it has no value`,
    );
    return context.locate(lacking!, mark);
  }
}

export const toOrigin = (builder: Builder, label: string): Origin =>
  originOf(builder) ?? new HandWritten(builder, label);
