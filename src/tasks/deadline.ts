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
