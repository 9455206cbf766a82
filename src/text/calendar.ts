export const MINUTE_MS = 60_000;
export const DAY_MS = 86_400_000;

const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
const DAYS_BEFORE_1970 = 719_528;

/**
 * Midnight UTC of a day in the years 0 to 9999, or `NaN` if the calendar has no such day.
 * `Date.UTC` would roll 31 April over, and take the year 24 for 1924.
 */
export function startOfDay(year: number, month: number, day: number): number {
  if (!(year >= 0 && month >= 1 && month <= 12 && day >= 1)) return NaN;
  const leapDay = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 1 : 0;
  const dayOfYear = DAYS_BEFORE_MONTH[month - 1]! + (month > 2 ? leapDay : 0) + day - 1;
  if (dayOfYear >= DAYS_BEFORE_MONTH[month]! + (month > 1 ? leapDay : 0)) return NaN;
  const leapDaysBefore = ((year + 3) >> 2) - (((year + 99) / 100) | 0) + (((year + 399) / 400) | 0);
  return (year * 365 + leapDaysBefore + dayOfYear - DAYS_BEFORE_1970) * DAY_MS;
}

/** Milliseconds since midnight, or `NaN` if no clock shows that time. */
export const timeOfDay = (hour: number, minute: number, second: number): number =>
  hour >= 0 && hour < 24 && minute >= 0 && minute < 60 && second >= 0 && second < 60
    ? ((hour * 60 + minute) * 60 + second) * 1000
    : NaN;

/** The digits after the decimal mark, cut to milliseconds. */
export const fractionToMs = (digits: string): number => Number(`${digits}000`.slice(0, 3));

/** Midnight UTC of the day that a driver means by a `Date`, or `NaN` if that starts no day. */
export function dayOf(date: Date): number {
  if (+date % DAY_MS === 0) return +date;
  // Where daylight saving skips midnight, this is the first instant of the day.
  if (new Date(+date).setHours(0, 0, 0, 0) !== +date) return NaN;
  return startOfDay(date.getFullYear(), date.getMonth() + 1, date.getDate());
}
