import type { Issue } from '../errors/issue.js';
import { ValidationError } from '../errors/validation-error.js';
import { undoMarks } from './backtrack.js';
import { FAILED, FaultLog, MAX_ISSUES, type Failed } from './fault-log.js';
import { toIssue, type Key } from './fault.js';
import { countContainer, COUNTED_DEPTH } from './limits.js';
import type { ParseOptions } from './options.js';
import type {
  Codec,
  Context,
  Form,
  Memory,
  PendingRule,
  Settings,
  Snapshot,
  Source,
  Strictness,
  Subject,
} from './protocol.js';
import { conceal } from './secrets.js';

/** JSON, under its wire keys. */
export const WIRE: Source = { name: 'wire', isJson: true };
/** The same for JSON that has been read before, such as that inside an instance of a patch class. */
export const PARSED_JSON: Source = { ...WIRE, name: 'parsed JSON', isParsed: true };
/** The values that a program gives to `create` or to a collection. */
export const PROGRAM: Source = {
  name: 'program',
  byName: true,
  isParsed: true,
  keeps: 'valid',
  unknownKeys: 'reject',
};
/** The values that a program gives to a setter, which may be drafts. */
export const SETTER: Source = { ...PROGRAM, name: 'setter', keeps: 'drafts' };

/** What `toJSON` gives. */
export const JSON_FORM: Form = { isShaped: true };
/** The declared fields without secrets, whatever an overridden `jsonSerialize` does. */
export const DECLARED_FORM: Form = {};
/** Every declared field, for reading back. */
export const STORED_FORM: Form = { secrets: true };

const NO_LISTS: readonly Codec[] = [];

class Operation extends FaultLog implements Context {
  strictness: Strictness = 'full';
  form = JSON_FORM;
  isInSecret = false;
  isUpgraded = false;
  mayLackSecrets = false;
  loneIn = NO_LISTS;
  inPatch: Settings['inPatch'] = undefined;
  pendingRules: PendingRule[] | undefined = undefined;
  hasSkippedRule = false;
  exposed: Snapshot | undefined = undefined;
  memory: Memory | undefined = undefined;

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
    const start = this.pendingRules?.length;
    const value = this.read(codec, input, depth + 1);
    if (this.count !== mark) this.locate(key, mark, codec);
    this.locateRules(key, start);
    return value;
  }

  validateMember(codec: Codec, value: unknown, key: Key, depth: number): unknown {
    const mark = this.count;
    const start = this.pendingRules?.length;
    const result = codec.validate(value, this, depth + 1);
    if (this.count !== mark) this.locate(key, mark, codec);
    this.locateRules(key, start);
    return result;
  }

  locate(key: Key, mark: number, codec?: Codec): Failed {
    if (this.count === mark) return FAILED;
    for (const fault of this.since(mark)) {
      if (codec) conceal(fault, codec);
      fault.path.unshift(key);
    }
    return FAILED;
  }

  locateRules(key: Key, start: number | undefined): void {
    if (start === undefined) return;
    for (const { fault } of this.pendingRules!.slice(start)) fault.path.unshift(key);
  }

  enter(container: object, depth: number, alwaysCounts?: boolean): boolean {
    return (depth < COUNTED_DEPTH && !alwaysCounts) || countContainer(this, container, depth);
  }

  get signature(): string {
    const { source, strictness, isInSecret, isUpgraded, mayLackSecrets, inPatch } = this;
    const flags =
      +isInSecret +
      2 * +isUpgraded +
      4 * +mayLackSecrets +
      (inPatch ? (inPatch.isMerged ? 16 : 8) : 0);
    return source.name + strictness + flags;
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

  issues(codec: Codec): Issue[] {
    const faults = this.since(0).slice(0, MAX_ISSUES);
    return faults.map((fault) => toIssue(conceal(fault, codec), this.options?.messages));
  }

  error({ codec, name, errorClass = ValidationError }: Subject): ValidationError {
    undoMarks(this);
    return new errorClass(this.issues(codec), name);
  }

  finish<T>(value: T, subject: Subject): T {
    if (this.count > 0) throw this.error(subject);
    return value;
  }
}

export const createContext = (source = PROGRAM, options?: ParseOptions): Context =>
  new Operation(source, options);
