// Users speak in seconds. In here, every time and duration is in milliseconds.
import { demand, demandOptions } from '../errors/declaration.js';
import type { Task } from './task.js';

/** A number of seconds, or a sum of units. A day is 24 hours. */
export type Duration =
  | number
  | {
      readonly days?: number | undefined;
      readonly hours?: number | undefined;
      readonly minutes?: number | undefined;
      readonly seconds?: number | undefined;
      readonly milliseconds?: number | undefined;
    };

const UNITS = {
  days: 86_400_000,
  hours: 3_600_000,
  minutes: 60_000,
  seconds: 1000,
  milliseconds: 1,
};

// As seconds, this is in the year 5138; as milliseconds, in 1973.
const MAX_SECONDS = 1e11;

// The expiry time 0 means "cancelled", so the epoch and all before it become this instead.
const EARLIEST_EXPIRY = 1e-9;

function demandAmount(amount: unknown, place: string): asserts amount is number {
  demand(
    typeof amount === 'number' && amount >= 0 && amount < Infinity,
    place,
    'a duration that is a finite number from 0',
    amount,
  );
}

export function toMilliseconds(duration: Duration, place: string): number {
  if (typeof duration !== 'object') {
    demandAmount(duration, place);
    demand(
      duration < MAX_SECONDS,
      place,
      'a duration in seconds, not a time in milliseconds',
      duration,
    );
    return duration * 1000;
  }
  demandOptions(duration, place, Object.keys(UNITS));
  const amounts = Object.entries(duration).filter(([, amount]) => amount !== undefined);
  demand(amounts.length > 0, place, 'a duration such as { minutes: 5 }', duration);
  return amounts.reduce((sum, [unit, amount]) => {
    demandAmount(amount, `${place}: ${unit}`);
    return sum + amount * UNITS[unit as keyof typeof UNITS];
  }, 0);
}

export function toInterval(duration: Duration, place: string): number {
  const interval = toMilliseconds(duration, place);
  demand(interval > 0, place, 'an interval above 0', 0);
  return interval;
}

/** When a one-off task is due. */
export function toDueTime(delay: Duration | Date, place: string): number {
  if (!(delay instanceof Date)) return Date.now() + toMilliseconds(delay, place);
  demand(!isNaN(+delay), place, 'a valid Date', delay);
  return +delay;
}

export const toExpiry = (time: number): number => Math.max(time / 1000, EARLIEST_EXPIRY);

/** The first whole millisecond that is not early, once floating-point noise is rounded away. */
export const fromExpiry = (expiry: number): number => Math.ceil(Math.round(expiry * 1e6) / 1000);

export function demandExpiry(expiry: number, place: string): number {
  demand(Number.isFinite(expiry), place, 'UNIX seconds', expiry);
  demand(expiry < MAX_SECONDS, place, 'UNIX seconds, not milliseconds', expiry);
  return expiry;
}

/** A task's expiry time, checked. */
export const readExpiry = (task: Task): number =>
  demandExpiry(task.getExpiryTime(), 'getExpiryTime');
