/** Settles as `work` does, or rejects once `milliseconds` have passed. */
export function withDeadline<T>(work: Promise<T>, milliseconds: number): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(
      () => reject(new Error(`Redis did not answer within ${milliseconds / 1000} s`)),
      milliseconds,
    );
    work.then(resolve, reject).then(() => clearTimeout(timer), reject);
  });
}
