// One piece of source text, and the only place where that becomes a function.
import { canGenerate, configure } from '../engine/configure.js';
import { FAILED } from '../engine/fault-log.js';

/** The only way for a user's text to enter generated code. */
export const literal = (value: unknown): string => JSON.stringify(value);

type Link = (...constants: unknown[]) => unknown;

// Turbopack moves this expression into a function of its own, so it must not mention `this`.
function link(names: readonly string[], source: string): Link | undefined {
  // Writing this source may have used other code, and found that to be refused.
  if (!canGenerate()) return undefined;
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- this is the code generator
    return new Function(...names, source) as Link;
  } catch (error) {
    if (error instanceof SyntaxError) throw error;
    // A platform may refuse at any time: Cloudflare's workerd does once it has started.
    configure({ jit: false });
    return undefined;
  }
}

let units = 0;

/**
 * Generated code exists to give each class its own property accesses: V8 then sees one shape at
 * each of them, where the interpreter's shared loop shows it all shapes at once.
 */
export class Unit {
  private readonly constants = new Map<unknown, string>().set(FAILED, 'FAILED');
  private readonly helpers: string[] = [];
  private names = 0;

  /** The name under which the code sees a value. */
  constant(value: unknown): string {
    if (!this.constants.has(value)) this.constants.set(value, `constant${this.constants.size}`);
    return this.constants.get(value)!;
  }

  /** A name for a variable or a label that no other has. */
  name(stem: string): string {
    return `${stem}${this.names++}`;
  }

  /** Adds the value of an expression beside the main function, and gives its name. */
  helper(expression: string): string {
    const name = this.name('helper');
    this.helpers.push(`const ${name} = (${expression});`);
    return name;
  }

  /** The function, unless the platform refuses. `name` is what profiles and stack traces show. */
  compile<F>(name: string, parameters: string, body: string): F | undefined {
    // V8 shares what it learns between functions of equal source, so each unit is numbered. The
    // parentheses have it compile a function at once, which saves parsing it twice.
    const source = `"use strict"; // ${++units}
      ${this.helpers.join('\n')}
      return (function ${name}(${parameters}) { ${body} });`;
    return link([...this.constants.values()], source)?.(...this.constants.keys()) as F | undefined;
  }
}
