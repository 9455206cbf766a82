// The way into generated code that reads or validates.
import { ValidationError } from '../errors/validation-error.js';
import { canGenerate } from './configure.js';
import { WIRE } from './context.js';
import { FAILED } from './fault-log.js';
import { Handover } from './handover.js';
import { isStackFull } from './limits.js';
import type { Codec, Context, Source } from './protocol.js';
import { endConstruction, isConstructing } from './reentry.js';

/** `extra` is for a container that needs more than its input, as a row needs the headers of its table. */
export type ReaderCode<Extra = undefined> = (
  input: unknown,
  handover: Handover,
  depth: number,
  extra?: Extra,
) => unknown;

type Interpret<Extra> = (input: unknown, context: Context, depth: number, extra?: Extra) => unknown;

/** Whether an operation has settings that generated code does not know. */
const needsInterpreter = ({
  pendingRules,
  strictness,
  options,
  memory,
  mayLackSecrets,
  inPatch,
}: Context): boolean =>
  pendingRules !== undefined ||
  mayLackSecrets ||
  inPatch !== undefined ||
  strictness === 'type' ||
  options?.noValue !== undefined ||
  memory?.isInterpreted === true;

/** Reads one type from one source, or without a source, validates it. Its code is generated on first use. */
export class Reader<Extra = undefined> {
  private code: ReaderCode<Extra> = (...parameters) => this.prepare()(...parameters);
  /** Whether it is known that no code is to be had. */
  private isInterpreted = false;

  constructor(
    readonly source: Source | undefined,
    readonly interpret: Interpret<Extra>,
    private readonly compile: (reader: Reader<Extra>) => ReaderCode<Extra> | undefined,
  ) {}

  /** For the interpreter, within its operation. */
  read(input: unknown, context: Context, depth: number, extra?: Extra): unknown {
    return this.isInterpreted || needsInterpreter(context)
      ? this.interpret(input, context, depth, extra)
      : this.run(input, new Handover(context), depth, extra);
  }

  /**
   * For a whole input. Inside a `try`, V8 makes `new` of a subclass several times as slow, so the one
   * `try` for all constructors stands here. If one refuses, the interpreter finds out which.
   */
  run(input: unknown, handover: Handover, depth: number, extra?: Extra): unknown {
    // Generated code takes the state of a construction for its own.
    if (isConstructing()) return this.handOver(input, handover, depth, extra);
    try {
      return this.code(input, handover, depth, extra);
    } catch (error) {
      endConstruction();
      if (isStackFull(error, handover.context, depth)) return FAILED;
      if (!(error instanceof ValidationError) || this.isInterpreted || !this.source) throw error;
      handover.startOver();
      return this.handOver(input, handover, depth, extra);
    }
  }

  /** For other generated code. All classes share this call, which keeps V8 from inlining one into another. */
  call(input: unknown, handover: Handover, depth: number, extra?: Extra): unknown {
    return this.code(input, handover, depth, extra);
  }

  /** Leaves a whole input to the interpreter, unless that has refused it already. */
  handOver(input: unknown, handover: Handover, depth: number, extra?: Extra): unknown {
    if (handover.isRefused) return FAILED;
    return handover.run(this.interpret, this.source, input, depth, extra);
  }

  private prepare(): ReaderCode<Extra> {
    const code = canGenerate() ? this.compile(this) : undefined;
    this.isInterpreted = code === undefined;
    return (this.code = code ?? ((...parameters) => this.handOver(...parameters)));
  }
}

/** The readers of one class, by source. */
export class Readers {
  readonly wire: Reader;
  private readonly others = new WeakMap<Source, Reader>();
  /** Most classes are read from one source, and a look-up is slow. */
  private latest: Reader;

  constructor(
    interpret: Codec['read'],
    private readonly compile: (reader: Reader) => ReaderCode | undefined,
  ) {
    this.latest = this.wire = new Reader(WIRE, interpret, compile);
  }

  of(source: Source): Reader {
    if (source === WIRE) return this.wire;
    return this.latest.source === source ? this.latest : (this.latest = this.find(source));
  }

  private find(source: Source): Reader {
    const { others } = this;
    if (!others.has(source)) {
      others.set(source, new Reader(source, this.wire.interpret, this.compile));
    }
    return others.get(source)!;
  }
}
