import { canGenerate } from './configure.js';

/**
 * A hot function of one class. On its first call it becomes generated code, where that is allowed,
 * and otherwise the interpreter's. It is set just once, which lets V8 inline it.
 */
export class Routine<Parameters extends unknown[], Result> {
  readonly #choose: () => (...parameters: Parameters) => Result;

  constructor(
    interpret: (...parameters: Parameters) => Result,
    generate: () => (...parameters: Parameters) => Result,
  ) {
    this.#choose = () => (canGenerate() ? generate() : interpret);
  }

  run(...parameters: Parameters): Result {
    this.run = this.#choose();
    return this.run(...parameters);
  }
}
