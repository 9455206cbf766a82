import { demand, demandOptions } from '../errors/declaration.js';
import { wording, type Messages } from '../errors/wording.js';

/** Options of `configure`. One that is left out stays as it was. */
export interface Configuration {
  /** Generate code for each class with `new Function`. Default: `true`, where that is allowed. */
  readonly jit?: boolean | undefined;
  /** Words every issue. `undefined` brings the English back. */
  readonly messages?: Messages | undefined;
  /** Whether messages may quote the input. Default: `true`. */
  readonly quoteValues?: boolean | undefined;
}

const TYPES = { jit: 'boolean', messages: 'function', quoteValues: 'boolean' };

let jit: boolean | undefined;

/**
 * Sets library-wide options. Set `jit` before any class is first used.
 * @example configure({ jit: false }); // under a strict Content-Security-Policy
 */
export function configure(options: Configuration): void {
  demandOptions(options, 'configure', Object.keys(TYPES));
  for (const [name, type] of Object.entries(TYPES)) {
    const value = options[name as keyof Configuration];
    demand(value === undefined || typeof value === type, `configure: ${name}`, `a ${type}`, value);
  }
  if (options.jit !== undefined) jit = options.jit ? undefined : false;
  if ('messages' in options) wording.messages = options.messages;
  wording.quoteValues = options.quoteValues ?? wording.quoteValues;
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
