import { demand } from '../errors/declaration.js';
import { DAY_MS, MINUTE_MS, timeOfDay } from './calendar.js';

/** A zone gives its offset from UTC at an instant. Both are in milliseconds. */
export type Zone = (time: number) => number;

const UTC: Zone = () => 0;
/** The zone of the process. */
export const LOCAL: Zone = (time) => -Math.round(new Date(time).getTimezoneOffset()) * MINUTE_MS;
const OFFSET = /^([+−-])(\d\d)(?::?(\d\d))?(?::(\d\d))?$/;

// Keyed in lower case, as Intl ignores case: input cannot grow this past the zones that exist.
const namedZones = new Map<string, Zone>();

function readOffset(text: string): number {
  const [, sign, hours, minutes = 0, seconds = 0] = OFFSET.exec(text) ?? [];
  return (sign === '+' ? 1 : -1) * timeOfDay(Number(hours), +minutes, +seconds);
}

/** The zone of an IANA name, an offset or `Z`. */
export function findZone(name: string): Zone | undefined {
  const key = name.toLowerCase();
  if (key === 'utc' || key === 'z') return UTC;
  if (OFFSET.test(key)) {
    const offset = readOffset(key);
    return Number.isNaN(offset) ? undefined : () => offset;
  }
  if (!namedZones.has(key)) {
    try {
      const format = new Intl.DateTimeFormat('en-US', {
        timeZone: key,
        timeZoneName: 'longOffset',
      });
      namedZones.set(key, (time) => readOffset(format.format(time).split('GMT')[1] || '+00'));
    } catch {
      return undefined;
    }
  }
  return namedZones.get(key);
}

/** The zone of a `timeZone` option. */
export function demandZone(name: string | undefined): Zone {
  const zone = name === undefined ? UTC : typeof name === 'string' && findZone(name);
  demand(zone, 'timeZone', 'an IANA name such as "Europe/Berlin"', name);
  return zone;
}

/** When clocks in a zone show `wall`. A repeated hour gives the earlier; a skipped one moves on. */
export function toInstant(wall: number, zone: Zone | undefined): number {
  if (zone === UTC) return wall;
  if (!zone || Number.isNaN(wall)) return NaN;
  const before = zone(wall - DAY_MS);
  if (zone(wall - before) === before) return wall - before;
  const after = zone(wall + DAY_MS);
  return wall - (zone(wall - after) === after ? after : before);
}
