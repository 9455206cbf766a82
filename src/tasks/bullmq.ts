// The part of BullMQ 6 that the adapter uses. It is written out so that nothing imports the package.

/** The `bullmq` module: `import * as bullmq from 'bullmq'`. */
export interface BullMQModule {
  readonly Queue: abstract new (...parameters: never) => unknown;
  readonly Worker: abstract new (...parameters: never) => unknown;
  readonly UnrecoverableError: new (message?: string) => Error;
}

export interface Job {
  readonly id: string;
  readonly name: string;
  readonly data: unknown;
  /** The id of the schedule that made it. */
  readonly repeatJobKey?: string;
  /** The id of its task, if that has a key. */
  readonly deduplicationId?: string;
  /** Set once it is among the completed or the failed, and not before a retry. */
  readonly finishedOn?: number;
  /** How often a worker has taken it, and how often it has failed. */
  readonly attemptsStarted: number;
  readonly attemptsMade: number;
  /** When it was stored. */
  readonly timestamp: number;
  readonly opts: {
    readonly attempts?: number;
    readonly delay?: number;
    readonly repeat?: { readonly count?: number };
    /** These two are ours: which `add` has stored it, and when it was due if its `timestamp` and `delay` do not tell. */
    readonly claim?: string;
    readonly dueAt?: number;
  };
  readonly progress: unknown;
  updateProgress(progress: string): Promise<void>;
  /** Neither counts as an attempt. */
  moveToDelayed(time: number, token: string): Promise<void>;
  moveToWait(token: string): Promise<unknown>;
}

export interface Schedule {
  readonly key: string;
  readonly name: string;
  /** The time of the tick that no worker has taken yet. */
  readonly next: number;
  /** Which tick that is. */
  readonly iterationCount?: number;
  readonly every?: number;
  readonly offset?: number;
  readonly pattern?: string;
  readonly tz?: string;
  readonly template?: { readonly data?: unknown; readonly opts?: { readonly attempts?: number } };
}

export interface Connected {
  on(event: 'error', listener: (error: Error) => void): unknown;
  waitUntilReady(): Promise<unknown>;
  close(force?: boolean): Promise<void>;
  disconnect(): Promise<void>;
  toKey(name: string): string;
  getBackend(): { readonly client: Promise<Client> };
}

export interface Queue extends Connected {
  readonly name: string;
  /** Gives the id of the job that holds the deduplication id, which may be another. */
  add(name: string, data: unknown, options: object): Promise<{ readonly id: string }>;
  /** 0 for a job that is running, and 1 otherwise, even for one that does not exist. */
  remove(id: string): Promise<number>;
  getJob(id: string): Promise<Job | undefined>;
  getJobSchedulers(): Promise<Schedule[]>;
  getJobSchedulersCount(): Promise<number>;
  getDeduplicationJobId(id: string): Promise<string | null>;
  getJobState(id: string): Promise<string>;
  upsertJobScheduler(id: string, repeat: object, template: object): Promise<unknown>;
  getJobScheduler(id: string): Promise<Schedule | undefined>;
  removeJobScheduler(id: string): Promise<boolean>;
}

interface Client {
  del(key: string): Promise<number>;
  zrange(key: string, start: number, end: number): Promise<string[]>;
  defineCommand(name: string, definition: { numberOfKeys: number; lua: string }): void;
  runCommand(name: string, parameters: readonly (string | number)[]): Promise<unknown>;
}

export interface Worker extends Connected {
  concurrency: number;
  pause(doNotWaitActive: boolean): Promise<void>;
  resume(): Promise<void>;
  on(event: 'error', listener: (error: Error) => void): unknown;
  on(event: 'ready', listener: () => void): unknown;
  on(event: 'lockRenewalFailed', listener: (jobIds: string[]) => void): unknown;
  on(event: 'locksRenewed', listener: (renewed: { jobIds: string[] }) => void): unknown;
  on(event: 'failed', listener: (job: Job | undefined, error: Error) => void): unknown;
}

/** The module as the adapter calls it. The public type leaves the signatures to BullMQ's own. */
export interface Constructors {
  readonly Queue: new (name: string, options: object) => Queue;
  readonly Worker: new (
    name: string,
    process: (job: Job, token: string) => Promise<void>,
    options: object,
  ) => Worker;
  readonly UnrecoverableError: new (message?: string) => Error;
}
