/** A `Date` whose setters throw. */
export type ReadonlyDate = Omit<Date, Extract<keyof Date, `set${string}`>>;

export class FrozenDate extends Date {
  static {
    for (const name of Object.getOwnPropertyNames(Date.prototype)) {
      if (!name.startsWith('set')) continue;
      Object.defineProperty(this.prototype, name, {
        value(): never {
          throw new TypeError(`${name}: this date is read-only; change a copy, new Date(+date)`);
        },
      });
    }
  }
}
