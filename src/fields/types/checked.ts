import { demand } from '../../errors/declaration.js';
import { ErrorCode } from '../../errors/error-code.js';
import type { Codec } from '../codec.js';
import { FAILED, type Context } from '../context.js';
import type { Generator, Shortcut } from '../generator.js';
import { isThenable, type Data } from '../objects.js';
import { Wrapper } from './wrapper.js';

export type Predicate = (value: unknown) => unknown;

/** Asks a user's predicate. A promise would always count as "yes", so it is refused. */
export function holds(predicate: Predicate, value: unknown): boolean {
  const verdict = predicate(value);
  demand(!isThenable(verdict), 'A check must be synchronous', 'a boolean', verdict);
  return Boolean(verdict);
}

export class CheckedCodec extends Wrapper {
  constructor(
    protected readonly inner: Codec,
    private readonly predicate: Predicate,
    private readonly message: string,
  ) {
    super();
  }

  override read(input: unknown, context: Context, depth: number): unknown {
    return this.test(this.inner.read(input, context, depth), context);
  }

  override merge(current: unknown, patch: Data, context: Context, depth: number): unknown {
    return this.test(this.inner.merge(current, patch, context, depth), context);
  }

  test(value: unknown, context: Context): unknown {
    if (value === FAILED || value === undefined || context.mode === 'shape') return value;
    try {
      if (holds(this.predicate, value)) return value;
    } catch (error) {
      return context.absorb(error);
    }
    return context.fail(ErrorCode.disallowedValue, this.message);
  }

  override emitRead(generator: Generator, input: string): Shortcut {
    const { when, then = input } = this.inner.emitRead(generator, input);
    return { when, then: `${generator.constant(this)}.test(${then}, context)` };
  }
}
