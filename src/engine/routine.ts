import { canGenerate } from './configure.js';

/**
 * A hot function of one class. On its first call it becomes generated code, where that is allowed,
 * and otherwise the interpreter's. It is set just once, which lets V8 inline it.
 */
export class Routine<Parameters extends unknown[], Result> {
  constructor(
    readonly interpret: (...parameters: Parameters) => Result,
    /** Gives `undefined` to leave the work to the interpreter, or `null` to be asked again next time. */
    private readonly emit: () => ((...parameters: Parameters) => Result) | undefined | null,
  ) {}

  run(...parameters: Parameters): Result {
    const generated = canGenerate() ? this.emit() : undefined;
    if (generated !== null) this.run = generated ?? this.interpret;
    return (generated ?? this.interpret)(...parameters);
  }
}
