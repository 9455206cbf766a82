import { canGenerate } from './configure.js';

/**
 * A hot function of one class. On its first call it becomes generated code, where that is allowed,
 * and otherwise the interpreter's. It is set just once, which lets V8 inline it.
 */
export class Routine<Parameters extends unknown[], Result> {
  constructor(
    readonly interpret: (...parameters: Parameters) => Result,
    /** Gives `undefined` to leave the work to the interpreter. */
    private readonly emit: () => ((...parameters: Parameters) => Result) | undefined,
  ) {}

  run(...parameters: Parameters): Result {
    this.run = (canGenerate() && this.emit()) || this.interpret;
    return this.run(...parameters);
  }
}
