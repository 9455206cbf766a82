// How a controller's calls reach Redis: in order, a limited number at a time, and until it falls silent.
import type { Queue } from './bullmq.js';

/** How long Redis may be silent while a call waits. */
export const SILENCE_MS = 5000;
const TICK_MS = 100;
// A tick that comes later than this was held up by the event loop, which is no fault of Redis.
const LONGEST_TICK_MS = 500;
// The rest of a burst waits here, where it can still be refused for certain.
const MAX_UNDER_WAY = 1000;

/** What ioredis and node-redis say of a command that they have not sent, or have got no answer to, as they are reconnecting. */
const INTERRUPTED = /Stream isn't writeable|client is offline|max retries per request/;
const REFUSED = /^(?:WRONGPASS|NOAUTH)/;

/** One call of a controller's method, which may take several steps. */
interface Call {
  /** When it was made, on the link's clock. */
  readonly start: number;
  readonly reject: (error: Error) => void;
}

/** Sends one step of a call, unless the call has been rejected. */
export type Send = <T>(step: (queue: Queue) => Promise<T>) => Promise<T>;

export class RedisLink {
  /** Those that have not been settled, the oldest first. */
  private readonly calls = new Set<Call>();
  /** The ends of the latest calls, in a ring. A new call takes the place of the oldest, when that has ended. */
  private readonly ends: Promise<void>[] = [];
  private count = 0;
  private readonly endsByTopic = new Map<string, Promise<void>>();
  /** Runs only while calls wait, and only while this process could have heard an answer. */
  private clock = 0;
  private ticker: ReturnType<typeof setInterval> | undefined = undefined;
  private lastAnswer = 0;
  /** What the connection has reported since the last answer. */
  private trouble: Error | undefined = undefined;
  private isConnected = false;

  constructor(private readonly queue: Queue) {
    queue.on('error', (cause) => {
      this.trouble = cause;
      if (!REFUSED.test(cause.message)) return;
      this.giveUp(Infinity, new Error(`Redis refused the connection: ${cause.message}`, { cause }));
    });
  }

  /** Makes a call. Those of one topic take effect in the order in which they were made. */
  call<T>(topic: string | undefined, request: (send: Send) => Promise<T>): Promise<T> {
    const place = this.count++ % MAX_UNDER_WAY;
    const earlier = this.ends[place];
    const sameTopic = topic === undefined ? undefined : this.endsByTopic.get(topic);
    let call!: Call;
    const answer = new Promise<T>((resolve, reject) => {
      call = { start: this.clock, reject };
      const run = async (): Promise<T> => {
        await earlier;
        if (sameTopic) await sameTopic;
        // BullMQ would hold a step back until it has connected, and send it however late.
        if (!this.isConnected) await this.send(call, (queue) => queue.waitUntilReady());
        this.isConnected = true;
        return request((step) => this.send(call, step));
      };
      this.calls.add(call);
      run().then(resolve, (cause: Error) =>
        reject(new Error(`A request to Redis failed: ${cause.message}`, { cause })),
      );
    });
    const forget = (): void => {
      this.calls.delete(call);
      if (topic !== undefined && this.endsByTopic.get(topic) === end) {
        this.endsByTopic.delete(topic);
      }
      if (this.calls.size > 0) return;
      clearInterval(this.ticker);
      this.ticker = undefined;
    };
    const end = answer.then(forget, forget);
    this.ends[place] = end;
    if (topic !== undefined) this.endsByTopic.set(topic, end);
    this.ticker ??= this.startClock();
    return answer;
  }

  /** Resolves when the calls made so far have been settled. */
  async drained(): Promise<void> {
    await Promise.all(this.ends);
  }

  /** A step waits for a connection that is being made again, as after Redis has closed an idle one. */
  private async send<T>(call: Call, step: (queue: Queue) => Promise<T>): Promise<T> {
    while (this.calls.has(call)) {
      try {
        const answer = await step(this.queue);
        this.lastAnswer = this.clock;
        this.trouble = undefined;
        return answer;
      } catch (error) {
        if (!(error instanceof Error && INTERRUPTED.test(error.message))) throw error;
        await new Promise((resolve) => setTimeout(resolve, TICK_MS));
      }
    }
    throw new Error('The call has been rejected');
  }

  private startClock(): ReturnType<typeof setInterval> {
    let last = performance.now();
    return setInterval(() => {
      const now = performance.now();
      this.clock += Math.min(now - last, LONGEST_TICK_MS);
      last = now;
      const since = this.clock - SILENCE_MS;
      if (this.lastAnswer > since) return;
      const cause = this.trouble;
      const message = `Redis did not answer within ${SILENCE_MS / 1000} s`;
      this.giveUp(
        since,
        cause ? new Error(`${message}: ${cause.message}`, { cause }) : new Error(message),
      );
    }, TICK_MS);
  }

  /** Rejects the calls that were made until a time. */
  private giveUp(time: number, error: Error): void {
    for (const call of this.calls) {
      if (call.start > time) return;
      this.calls.delete(call);
      call.reject(error);
    }
  }
}
