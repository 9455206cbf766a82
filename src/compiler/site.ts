// A place in a generated reader. There, `handover` leads to the interpreter, `options` are those of
// the operation, and `depth` counts the containers around the reader's input.
import type { StandIn, Step } from '../engine/handover.js';
import { countCopy, COUNTED_DEPTH } from '../engine/limits.js';
import type { Plan } from '../engine/plan.js';
import type { Codec, Source } from '../engine/protocol.js';
import type { Reader } from '../engine/reader.js';
import { planOf, shortcutOf } from './plans.js';
import type { Unit } from './unit.js';

/**
 * Gives statements that turn the input in the variable `value` into the value to hold, or else run
 * the statement `giveUp`. Then either `handover.isRefused`, or the input is still in its variable and
 * no code of the user's has run for it.
 */
export type Emitter<P> = (site: Site, plan: P, value: string, giveUp: string) => string;

/** What all sites of one function share. */
export interface Scope {
  readonly unit: Unit;
  readonly emitPlan: Emitter<Plan>;
  /** About how many bytes of V8's bytecode the constructors in the function have so far. */
  inlinedBytes: number;
}

// V8 inlines about 900 bytes into one function, and a constructor that it leaves out is several times
// as slow. The rest of that budget is left for checks, hooks and conversions.
const MAX_INLINED_BYTES = 750;

/** What a user's function has thrown, in place of its answer. */
class Thrown {
  constructor(readonly error: unknown) {}
}

/** The answer of a function that has not been called. */
const UNASKED = Symbol('unasked');

function standInFor(answer: unknown): StandIn {
  if (answer === UNASKED) return undefined;
  return () => {
    if (answer instanceof Thrown) throw answer.error;
    return answer;
  };
}

export class Site {
  readonly unit: Unit;

  constructor(
    readonly scope: Scope,
    /** `undefined` for code that validates held values. */
    readonly source: Source | undefined,
    private readonly level = 0,
  ) {
    this.unit = scope.unit;
  }

  /** An expression for the depth here. */
  get depth(): string {
    return this.level === 0 ? 'depth' : `depth + ${this.level}`;
  }

  /** The site of a container's members. */
  get inside(): Site {
    return new Site(this.scope, this.source, this.level + 1);
  }

  reading(source: Source | undefined): Site {
    return new Site(this.scope, source, this.level);
  }

  /** An `Emitter` for any compilable codec, with what the source does first. */
  emit(codec: Codec, value: string, giveUp: string): string {
    const { unit, source } = this;
    const plan = planOf(codec, source)!;
    const { text, other } = shortcutOf(codec, source)!;
    if (!text && !other) return this.scope.emitPlan(this, plan, value, giveUp);
    const through = (convert: unknown): string =>
      convert ? `${unit.constant(convert)}(${value}, options)` : value;
    const converted = unit.name('converted');
    return `let ${converted} = typeof ${value} === "string" ? ${through(text)} : ${through(other)};
      ${plan.form === 'document' ? this.countCopy(value, converted, giveUp) : ''}
      ${this.scope.emitPlan(this, plan, converted, giveUp)}
      ${value} = ${converted};`;
  }

  /**
   * Statements for an instance of a class whose constructors have about this many bytes. They are
   * `inline` while the function has room, and otherwise call the class's own reader.
   */
  instance(
    bytes: number,
    reader: Reader,
    value: string,
    giveUp: string,
    inline: () => string,
  ): string {
    const { scope } = this;
    if (scope.inlinedBytes > 0 && scope.inlinedBytes + bytes > MAX_INLINED_BYTES) {
      return this.settle(
        value,
        `${this.unit.constant(reader)}.call(${value}, handover, ${this.depth})`,
        giveUp,
      );
    }
    scope.inlinedBytes += bytes;
    return inline();
  }

  /** Statements that run `usual`, and if that gives up, `otherwise`. */
  attempt(usual: (giveUp: string) => string, otherwise: string): string {
    const [done, odd] = [this.unit.name('done'), this.unit.name('odd')];
    return `${done}: { ${odd}: { ${usual(`break ${odd};`)} break ${done}; } ${otherwise} }`;
  }

  /** An expression for what the interpreter makes of an input. */
  handOver<State, Input>(step: Step<State, Input>, input: string, state = 'undefined'): string {
    const source = this.source ? this.unit.constant(this.source) : 'undefined';
    return `handover.run(${this.unit.constant(step)}, ${source}, ${input}, ${this.depth}, ${state})`;
  }

  /** A statement that takes the value of an expression that may be `FAILED`. */
  settle(value: string, expression: string, giveUp: string): string {
    return `if ((${value} = ${expression}) === FAILED) ${giveUp}`;
  }

  /** A statement that holds a container to the limits, which count only deep ones. */
  enter(value: string, giveUp: string): string {
    return `if (depth >= ${COUNTED_DEPTH - this.level} && !handover.context.enter(${value}, ${this.depth})) ${giveUp}`;
  }

  /** The same for an object that a shortcut may have copied. */
  private countCopy(value: string, copy: string, giveUp: string): string {
    const count = `${this.unit.constant(countCopy)}(handover.context, ${value}, ${copy}, ${this.depth})`;
    return `if (depth >= ${COUNTED_DEPTH - this.level} && ${copy} && ${copy} !== ${value} && !${count}) ${giveUp}`;
  }

  /** A condition under which only the interpreter may show objects to a user's code. */
  get isWatched(): string {
    return this.source?.keeps === 'drafts' ? 'true' : 'handover.isWatched';
  }

  /** Declares a variable for the answer of a user's function. */
  declareAnswer(answer: string): string {
    return `let ${answer} = ${this.unit.constant(UNASKED)};`;
  }

  /** A statement that calls a user's function. What that throws becomes an answer that no test accepts. */
  ask(answer: string, call: string): string {
    return `try { ${answer} = ${call}; } catch (error) { ${answer} = new ${this.unit.constant(Thrown)}(error); }`;
  }

  /** A condition under which an answer is a value: nothing that was thrown, and no promise. */
  isValue(answer: string): string {
    const [unasked, thrown] = [UNASKED, Thrown].map((each) => this.unit.constant(each));
    return `${answer} !== undefined && ${answer} !== ${unasked} && !(${answer} instanceof ${thrown}) && ${answer}?.then === undefined`;
  }

  /** An expression for the `StandIn` of the function that has given an answer, if it has been called. */
  standIn(answer: string): string {
    return `${this.unit.constant(standInFor)}(${answer})`;
  }
}
