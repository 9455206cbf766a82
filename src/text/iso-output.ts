import { DAY_MS } from './calendar.js';

const digit = (number: number, weight: number): number => 48 + (((number / weight) | 0) % 10);

/** What `toISOString()` gives for the years 0 to 9999, in a fraction of its time. */
export function writeIso(time: number): string {
  const days = Math.floor(time / DAY_MS);
  const milliseconds = (time - days * DAY_MS) | 0;
  // Counted from 1 March of the year -400, a leap day is always the last day of its year.
  const count = (days + 865_565) | 0;
  const century = ((4 * count + 3) / 146_097) | 0;
  const dayOfCentury = count - ((146_097 * century) >> 2);
  const yearOfCentury = ((4 * dayOfCentury + 3) / 1461) | 0;
  const dayOfYear = dayOfCentury - ((1461 * yearOfCentury) >> 2);
  const fromMarch = ((5 * dayOfYear + 2) / 153) | 0;
  const day = dayOfYear - (((153 * fromMarch + 2) / 5) | 0) + 1;
  const month = fromMarch < 10 ? fromMarch + 3 : fromMarch - 9;
  const year = 100 * century + yearOfCentury - (month > 2 ? 400 : 399);
  const hour = (milliseconds / 3_600_000) | 0;
  const minute = ((milliseconds / 60_000) | 0) % 60;
  const second = ((milliseconds / 1000) | 0) % 60;
  // prettier-ignore
  return String.fromCharCode(
    digit(year, 1000), digit(year, 100), digit(year, 10), digit(year, 1), 45,
    digit(month, 10), digit(month, 1), 45, digit(day, 10), digit(day, 1), 84,
    digit(hour, 10), digit(hour, 1), 58, digit(minute, 10), digit(minute, 1), 58,
    digit(second, 10), digit(second, 1), 46,
    digit(milliseconds, 100), digit(milliseconds, 10), digit(milliseconds, 1), 90,
  );
}
