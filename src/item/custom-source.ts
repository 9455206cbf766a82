import { ErrorCode } from '../errors/error-code.js';
import { ValidationError } from '../errors/validation-error.js';
import type { Context } from '../fields/context.js';
import type { Data } from '../fields/objects.js';
import type { Headers } from './headers.js';
import { ambiguous, reportThrown, sourceOf, type Source } from './source.js';
import type { Builder } from './types.js';

function refuseAmbiguous(key: string, names: readonly string[]): never {
  throw new ValidationError([
    { path: [key], code: ErrorCode.duplicateValue, message: ambiguous(names) },
  ]);
}

/** A hand-written builder. Its columns are unknown, so its issues go under `label`. */
class CustomSource implements Source {
  constructor(
    private readonly builder: Builder,
    private readonly label: string,
  ) {}

  read(row: Data, context: Context, depth: number, headers: Headers | undefined): unknown {
    const view = headers ? headers.view(row, refuseAmbiguous) : row;
    try {
      const value = this.builder(view, context.options);
      return value === view ? row : (value ?? null);
    } catch (error) {
      reportThrown(error, context);
      const namesColumns =
        error instanceof ValidationError && error.issues.every(({ path }) => path.length > 0);
      return context.locate(namesColumns ? undefined : this.label, depth);
    }
  }

  write(): boolean {
    return false;
  }
}

export const toSource = (builder: Builder, label: string): Source =>
  sourceOf(builder) ?? new CustomSource(builder, label);
