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

let jit = true;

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
  jit = options.jit ?? jit;
  if ('messages' in options) wording.messages = options.messages;
  wording.quoteValues = options.quoteValues ?? wording.quoteValues;
}

/** Whether to generate code. A platform that refuses it once turns it off. */
export const canGenerate = (): boolean => jit;
