import { canGenerate } from './configure.js';

/**
 * A hot function of one class. On its first call it becomes generated code, where that is allowed,
 * and otherwise the interpreter's. It is set just once, which lets V8 inline it.
 */
export class Routine<Parameters extends unknown[], Result> {
  constructor(
    readonly interpret: (...parameters: Parameters) => Result,
    private readonly emit?: () => ((...parameters: Parameters) => Result) | undefined,
  ) {}

  run(...parameters: Parameters): Result {
    this.run = (this.emit && canGenerate() && this.emit()) || this.interpret;
    return this.run(...parameters);
  }
}
