import { demand, demandOptions } from '../errors/declaration.js';

/** Options of `configure`. */
export interface Configuration {
  /** Generate code for each class with `new Function`. Default: `true`, where that is allowed. */
  readonly jit?: boolean | undefined;
}

let jit: boolean | undefined;

/**
 * Sets library-wide options. Call it before any class is first used.
 * @example configure({ jit: false }); // under a strict Content-Security-Policy
 */
export function configure(options: Configuration): void {
  demandOptions(options, 'configure', ['jit']);
  if (options.jit === undefined) return;
  demand(typeof options.jit === 'boolean', 'configure: jit', 'a boolean', options.jit);
  jit = options.jit ? undefined : false;
}

/** Whether to generate code. The first call finds out whether the platform allows it. */
export function canGenerate(): boolean {
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the probe itself
    return (jit ??= Boolean(new Function('')));
  } catch {
    return (jit = false);
  }
}
