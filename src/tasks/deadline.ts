const DEADLINE_MS = 5000;

/** Settles as a request to Redis does, but no later than `DEADLINE_MS` after `start`. */
export async function withDeadline<T>(request: Promise<T>, start = Date.now()): Promise<T> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    return await new Promise<T>((resolve, reject) => {
      const giveUp = (): void =>
        reject(new Error(`Redis did not answer within ${DEADLINE_MS / 1000} s`));
      timer = setTimeout(giveUp, start + DEADLINE_MS - Date.now());
      request.then(resolve, (cause: Error) =>
        reject(new Error(`A request to Redis failed: ${cause.message}`, { cause })),
      );
    });
  } finally {
    clearTimeout(timer);
  }
}
