import { FAILED, FaultLog } from './fault-log.js';
import type { Key } from './fault.js';
import { countContainer, COUNTED_DEPTH, tallyOf } from './limits.js';
import type { ParseOptions } from './options.js';
import type { Codec, Context, Form, Settings, Source, Strictness } from './protocol.js';

/** JSON, under its wire keys. */
export const WIRE: Source = { name: 'wire' };
/** The values that a program gives to `create` or to a collection. */
export const PROGRAM: Source = {
  name: 'program',
  byName: true,
  keeps: 'valid',
  unknownKeys: 'reject',
};
/** The values that a program gives to a setter, which may be drafts. */
export const SETTER: Source = { ...PROGRAM, name: 'setter', keeps: 'drafts' };

/** What `toJSON` gives. */
export const JSON_FORM: Form = { isShaped: true };
/** Every declared field, for reading back. */
export const STORED_FORM: Form = { secrets: true };

class Operation extends FaultLog implements Context {
  strictness: Strictness = 'full';
  form = JSON_FORM;
  memory: Record<string, unknown> | undefined = undefined;

  constructor(
    public source: Source,
    options: ParseOptions | undefined,
  ) {
    super(options);
  }

  read(codec: Codec, input: unknown, depth: number): unknown {
    const { read } = this.source;
    return read ? read(codec, input, this, depth) : codec.read(input, this, depth);
  }

  readMember(codec: Codec, input: unknown, key: Key, depth: number): unknown {
    const mark = this.count;
    const value = this.read(codec, input, depth + 1);
    if (this.count !== mark) this.locate(key, mark);
    return value;
  }

  validateMember(codec: Codec, value: unknown, key: Key, depth: number): unknown {
    const mark = this.count;
    const result = codec.validate(value, this, depth + 1);
    if (this.count !== mark) this.locate(key, mark);
    return result;
  }

  enter(container: object, depth: number, alwaysCounts?: boolean): boolean {
    return (depth < COUNTED_DEPTH && !alwaysCounts) || countContainer(this, container, depth);
  }

  passes(attempt: () => unknown): boolean {
    const { count, limit } = this;
    const tally = tallyOf(this);
    const { repeats } = tally;
    const result = attempt();
    this.count = count;
    this.limit = limit;
    tally.repeats = repeats;
    return result !== FAILED;
  }

  using<Name extends keyof Settings, T>(name: Name, value: Settings[Name], run: () => T): T {
    const settings: Settings = this; // eslint-disable-line @typescript-eslint/no-this-alias
    const outer = settings[name];
    settings[name] = value;
    try {
      return run();
    } finally {
      settings[name] = outer;
    }
  }
}

export const createContext = (source = PROGRAM, options?: ParseOptions): Context =>
  new Operation(source, options);
