import { demand } from '../errors/declaration.js';
import {
  ABORT,
  BuiltInTask,
  DUE,
  FAILURE,
  isBuiltIn,
  MOVE,
  NEEDS_POLLING,
  needsPolling,
  notify,
  OUTLIVES_ERRORS,
  RENEW,
  RETRY_TIME,
  SCOPE_SIGNAL,
  UNWATCH,
  WATCH,
  WATCHERS,
  type Failure,
  type Watcher,
} from './built-in-task.js';
import { demandTask, type Task } from './task.js';
import { fromExpiry, readExpiry } from './time.js';

export const CHILD = Symbol('child');
export const ADOPT = Symbol('adopt');
const RELAY = Symbol('relay');

/** A task around another. Cancelling either ends both. */
export abstract class WrapperTask extends BuiltInTask {
  /** @internal */
  [CHILD]: Task;
  /**
   * Passes the child's cancel or move on to those who watch this task.
   * @internal
   */
  readonly [RELAY]: Watcher = {
    previous: undefined,
    next: undefined,
    owner: { notice: (_, isMoved) => notify(this, isMoved) },
  };

  constructor(child: Task) {
    super();
    demandTask(child, `${new.target.name}: child`);
    this[CHILD] = child;
  }

  /** Cancels this task and its child. */
  override cancel(): void {
    super.cancel();
    this[CHILD].cancel();
  }

  /** @internal */
  [DUE](): number | undefined {
    const expiry = readExpiry(this[CHILD]);
    return expiry === 0 ? undefined : (this[RETRY_TIME]() ?? fromExpiry(expiry));
  }

  /** @internal */
  [MOVE](time: number): void {
    const child = this[CHILD];
    demand(
      isBuiltIn(child),
      'setExpiryTime',
      'a built-in task inside, as a custom one keeps its own time',
      child,
    );
    child[MOVE](time);
  }

  /** @internal */
  override [ABORT](reason: Error): void {
    super[ABORT](reason);
    if (isBuiltIn(this[CHILD])) this[CHILD][ABORT](reason);
  }

  /** @internal */
  override [RENEW](): void {
    super[RENEW]();
    if (isBuiltIn(this[CHILD])) this[CHILD][RENEW]();
  }

  /** @internal */
  override [SCOPE_SIGNAL](): () => void {
    const ends = [super[SCOPE_SIGNAL](), isBuiltIn(this[CHILD]) && this[CHILD][SCOPE_SIGNAL]()];
    return () => ends.forEach((end) => end && end());
  }

  /** @internal */
  override [FAILURE](): Failure | undefined {
    return isBuiltIn(this[CHILD]) ? this[CHILD][FAILURE]() : undefined;
  }

  /** @internal */
  [ADOPT](child: Task): void {
    const isWatched = this[WATCHERS] !== undefined;
    if (isWatched) relay(this, UNWATCH);
    this[CHILD] = child;
    if (isWatched) relay(this, WATCH);
  }

  // A wrapper watches its child only while it is watched itself, so that a child which lives on
  // does not keep a discarded wrapper alive.

  /** @internal */
  override [WATCH](watcher: Watcher): void {
    if (!this[WATCHERS]) relay(this, WATCH);
    super[WATCH](watcher);
  }

  /** @internal */
  override [UNWATCH](watcher: Watcher): void {
    super[UNWATCH](watcher);
    if (!this[WATCHERS]) relay(this, UNWATCH);
  }

  /** @internal */
  override [NEEDS_POLLING](): boolean {
    return super[NEEDS_POLLING]() || needsPolling(this[CHILD]);
  }

  /** @internal */
  override [OUTLIVES_ERRORS](): boolean {
    return isBuiltIn(this[CHILD]) && this[CHILD][OUTLIVES_ERRORS]();
  }

  /** @internal */
  override [RETRY_TIME](): number | undefined {
    return isBuiltIn(this[CHILD]) ? this[CHILD][RETRY_TIME]() : undefined;
  }
}

function relay(wrapper: WrapperTask, method: typeof WATCH | typeof UNWATCH): void {
  const child = wrapper[CHILD];
  if (isBuiltIn(child)) child[method](wrapper[RELAY]);
}
