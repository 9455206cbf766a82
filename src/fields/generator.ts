import type { Codec } from './codec.js';
import { FAILED, type Mode, type Reader } from './context.js';

/**
 * A codec's fast lane. While the expression `when` holds, the result is the expression `then`,
 * which may be `FAILED`; without a `then`, it is the input itself. `when` runs no user code.
 */
export interface Shortcut {
  readonly when: string;
  readonly then?: string | undefined;
}

/** The only way for a user's text to enter generated code. */
export const literal = (value: unknown): string => JSON.stringify(value);

let units = 0;

/**
 * Collects the source of one function and the values it refers to.
 *
 * Generated code exists to give each class its own property accesses: the engine then sees one
 * shape at each of them, where the interpreter's shared loop shows it all shapes at once.
 */
export class Generator {
  private readonly constants = new Map<unknown, string>([[FAILED, 'FAILED']]);
  private readonly helpers: string[] = [];

  constructor(readonly mode: Mode = 'parse') {}

  /** The name under which generated code sees a value. */
  constant(value: unknown): string {
    if (!this.constants.has(value)) this.constants.set(value, `constant${this.constants.size}`);
    return this.constants.get(value)!;
  }

  /** Adds a function beside the main one, and gives its name. */
  helper(parameters: string, body: string): string {
    const name = `helper${this.helpers.length}`;
    this.helpers.push(`function ${name}(${parameters}) {${body}}`);
    return name;
  }

  /**
   * Statements that replace `variable` with what `codec` reads from it, and put any issue under
   * `key`. `fallback` reads whatever the shortcut does not cover.
   */
  read(codec: Codec, variable: string, key: string, fallback: Reader = codec): string {
    const { when, then } = codec.emitRead(this, variable);
    const slow = `${variable} = context.readMember(${this.constant(fallback)}, ${variable}, ${key}, depth);`;
    const fast =
      then && `else if ((${variable} = ${then}) === FAILED) context.locate(${key}, depth);`;
    return `if (!(${when})) ${slow} ${fast ?? ''}`;
  }

  /**
   * A condition under which reading `keys` from `variable` cannot reach a prototype: it is an
   * object literal, and nobody has put those keys on `Object.prototype`. Optimised code settles
   * all of it with one shape check, for which reading `constructor` comes first.
   */
  ownsKeys(variable: string, keys: readonly string[]): string {
    const root = this.constant(Object.prototype);
    return [
      `${variable} != null && ${variable}.constructor === Object`,
      `Object.getPrototypeOf(${variable}) === ${root}`,
      ...keys.map((key) => `${root}[${literal(key)}] === undefined`),
    ].join(' && ');
  }

  /** `name` is what profiles and stack traces show. */
  compile<F>(name: string, parameters: string, body: string): F {
    // Engines share what they learn between functions of equal source, so number each unit.
    const source = `"use strict"; // ${++units}
      ${this.helpers.join('\n')}
      return function ${name}(${parameters}) {${body}};`;
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- this is the code generator
    const link = new Function(...this.constants.values(), source) as (...constants: unknown[]) => F;
    return link(...this.constants.keys());
  }
}
