import { FAILED } from './fault-log.js';
import { COUNTED_DEPTH } from './limits.js';
import type { Codec, Generator, Shortcut, Source } from './protocol.js';

/** The only way for a user's text to enter generated code. */
export const literal = (value: unknown): string => JSON.stringify(value);

/** The first statements of a function that reads the members of the variable `input`. */
export const emitEntry = (): string =>
  `if (depth >= ${COUNTED_DEPTH} && !context.enter(input, depth)) return FAILED;
  const start = context.count; let mark = start;`;

/**
 * Inside a `try`, V8 cannot see through the default constructor of a subclass, and `new` then costs
 * four times as much. So `new` stands in a function of its own. All of those are called from here,
 * out of an array, which keeps V8 from inlining one back into the `try`.
 */
const callAside = (holder: [(input: unknown) => unknown], input: unknown): unknown =>
  holder[0](input);

let units = 0;

/**
 * Generated code exists to give each class its own property accesses: V8 then sees one shape at
 * each of them, where the interpreter's shared loop shows it all shapes at once.
 */
export class CodeGenerator implements Generator {
  constructor(
    readonly source: Source | undefined = undefined,
    private readonly constants = new Map<unknown, string>().set(FAILED, 'FAILED'),
    private readonly helpers: string[] = [],
  ) {}

  /** A generator for another part of the same function, which reads from a source. */
  reading(source: Source): CodeGenerator {
    return new CodeGenerator(source, this.constants, this.helpers);
  }

  constant(value: unknown): string {
    if (!this.constants.has(value)) this.constants.set(value, `constant${this.constants.size}`);
    return this.constants.get(value)!;
  }

  helper(parameters: string, body: string): string {
    const name = `helper${this.helpers.length}`;
    this.helpers.push(`const ${name} = (function ${name}(${parameters}) { let found; ${body} });`);
    return name;
  }

  construct(type: object, input = ''): string {
    const maker = this.helper(
      input && 'input',
      `return new ${this.constant(type)}(${input && 'input'});`,
    );
    this.helpers.push(`const ${maker}Aside = [${maker}];`);
    return `${this.constant(callAside)}(${maker}Aside, ${input})`;
  }

  shortcut(codec: Codec, input: string): Shortcut | undefined {
    const { source } = this;
    return source?.read && codec.kind !== 'wrapper'
      ? source.emitRead?.(this, codec, input)
      : codec.emitRead?.(this, input);
  }

  read(codec: Codec, input: string): string {
    const self = this.constant(codec);
    const slow = this.source
      ? `context.read(${self}, ${input}, depth + 1)`
      : `${self}.validate(${input}, context, depth + 1)`;
    const shortcut = this.shortcut(codec, input);
    return shortcut ? `(${shortcut.when} ? ${shortcut.then ?? input} : ${slow})` : slow;
  }

  readMember(codec: Codec, variable: string, key: string): string {
    const method = this.source ? 'readMember' : 'validateMember';
    const noteFault = 'if (context.stopped) return FAILED; mark = context.count;';
    const slow = `if ((${variable} = context.${method}(${this.constant(codec)}, ${variable}, ${key}, depth)) === FAILED) { ${noteFault} }`;
    const shortcut = this.shortcut(codec, variable);
    if (!shortcut) return slow;
    const { when, then, isSure } = shortcut;
    if (!then) return `if (!(${when})) { ${slow} }`;
    const fast = isSure
      ? `${variable} = ${then};`
      : `if ((${variable} = ${then}) === FAILED) { context.locate(${key}, mark, ${this.constant(codec)}); ${noteFault} }`;
    return `if (${when}) { ${fast} } else ${slow}`;
  }

  write(codec: Codec, value: string): string {
    return (
      codec.emitWrite?.(this, value) ??
      `${this.constant(codec)}.write(${value}, context, depth + 1)`
    );
  }

  text(codec: Codec, value: string): string {
    return (
      codec.emitText?.(this, value) ?? `(JSON.stringify(${this.write(codec, value)}) ?? "null")`
    );
  }

  copy(codec: Codec, value: string): string {
    return codec.emitCopy?.(this, value) ?? `${this.constant(codec)}.copy(${value}, depth + 1)`;
  }

  equals(codec: Codec, left: string, right: string): string {
    return (
      codec.emitEquals?.(this, left, right) ??
      `(${left} === ${right} || ${this.constant(codec)}.equals(${left}, ${right}, depth + 1))`
    );
  }

  // Reading `constructor` first makes V8 check the object's shape, from which it knows all the rest.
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
    // V8 shares what it learns between functions of equal source, so each unit is numbered. The
    // parentheses have it compile a function at once, which saves parsing it twice.
    const source = `"use strict"; // ${++units}
      ${this.helpers.join('\n')}
      return (function ${name}(${parameters}) { let found; ${body} });`;
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- this is the code generator
    const link = new Function(...this.constants.values(), source) as (...constants: unknown[]) => F;
    return link(...this.constants.keys());
  }
}
