import { FAILED, type Context } from '../engine/context.js';
import { getOwn, type Data } from '../engine/objects.js';
import { ErrorCode } from '../errors/error-code.js';
import { ValidationError } from '../errors/validation-error.js';
import type { Headers } from './headers.js';
import { ambiguous, convertWith, lack, originOf, type Origin, type PatchState } from './origin.js';
import type { Builder } from './types.js';

function refuseAmbiguous(key: string, names: readonly string[]): never {
  throw new ValidationError([
    { path: [key], code: ErrorCode.duplicateValue, message: ambiguous(names) },
  ]);
}

/** A hand-written builder. Its columns are unknown, so its issues go under `label`. */
class HandWritten implements Origin {
  readonly columns = [];

  constructor(
    private readonly builder: Builder,
    private readonly label: string,
  ) {}

  read(row: Data, context: Context, depth: number, headers: Headers | undefined): unknown {
    const view = headers ? headers.view(row, refuseAmbiguous) : row;
    const mark = context.log?.length;
    const value = convertWith(() => this.builder(view, context.options), context);
    if (value !== FAILED) return value === view ? row : (value ?? null);
    const namesColumns = context.log!.slice(mark).every(({ path }) => path.length > 0);
    return context.locate(namesColumns ? undefined : this.label, depth);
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
    const trial = context.trial();
    const value = this.read(view, trial, depth, undefined);
    if (![...asked].some((key) => getOwn(change, key) !== undefined)) return current;
    const lacking = [...asked].find((key) => !(key in row));
    if (lacking !== undefined) {
      const reason = `as ${this.label} is built anew: give null if it has no value`;
      return lack(lacking, reason, context, depth);
    }
    if (value !== FAILED) return value === view ? row : value;
    context.adopt(trial);
    return context.locate(undefined, depth);
  }
}

export const toOrigin = (builder: Builder, label: string): Origin =>
  originOf(builder) ?? new HandWritten(builder, label);
