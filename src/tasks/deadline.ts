import type { Queue } from './bullmq.js';

export const DEADLINE_MS = 5000;

/** Settles as a request to Redis does, but by the deadline, of which `spent` milliseconds are gone. */
export const withDeadline = <T>(request: Promise<T>, spent = 0): Promise<T> =>
  new Promise((resolve, reject) => {
    const giveUp = (): void =>
      reject(new Error(`Redis did not answer within ${DEADLINE_MS / 1000} s`));
    const timer = setTimeout(giveUp, DEADLINE_MS - spent);
    request.then(
      (result) => {
        clearTimeout(timer);
        resolve(result);
      },
      (cause: Error) => {
        clearTimeout(timer);
        reject(new Error(`A request to Redis failed: ${cause.message}`, { cause }));
      },
    );
  });

const RETRY_MS = 25;

/** What ioredis and node-redis say of a command that they have not sent, as they are reconnecting. */
const isUnsent = (error: unknown): boolean =>
  error instanceof Error && /Stream isn't writeable|client is offline/.test(error.message);

/**
 * A view of a queue whose commands wait for a connection that is being made again, as after Redis has
 * closed an idle one. None is sent after `end`, when the caller has given up.
 */
export function patiently(queue: Queue, end: number): Queue {
  const send = async (method: keyof Queue, values: unknown[]): Promise<unknown> => {
    for (;;) {
      try {
        return await (queue[method] as (...values: unknown[]) => unknown)(...values);
      } catch (error) {
        if (!isUnsent(error)) throw error;
        await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
        if (performance.now() + RETRY_MS > end) throw error;
      }
    }
  };
  return new Proxy(queue, {
    get:
      (_, method) =>
      (...values: unknown[]) =>
        send(method as keyof Queue, values),
  });
}
