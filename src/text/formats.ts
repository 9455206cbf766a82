// The formats of JSON Schema that need no more than the text. Each check takes linear time.
import { readRfc3339 } from './iso-date.js';

const TIME = /^(\d\d):(\d\d):(\d\d)(?:\.\d+)?(?:[Zz]|([+-])(\d\d):(\d\d))$/;
const DAY_MINUTES = 24 * 60;

/** A time of RFC 3339, which has an offset. */
export function isTime(text: string): boolean {
  const [match, hour, minute, second, sign, hours = 0, minutes = 0] = TIME.exec(text) ?? [];
  if (!match || +hour! > 23 || +minute! > 59 || +hours > 23 || +minutes > 59) return false;
  const offset = (sign === '-' ? -1 : 1) * (+hours * 60 + +minutes);
  // A leap second ends a day of UTC.
  const isLastMinute = (+hour! * 60 + +minute! - offset + 1) % DAY_MINUTES === 0;
  return +second! < (isLastMinute ? 61 : 60);
}

export const isDateTime = (text: string): boolean =>
  /^.{10}[Tt]/.test(text) &&
  !Number.isNaN(readRfc3339(text.slice(0, 10), undefined)) &&
  isTime(text.slice(11));

// RFC 3339, appendix A: no unit is skipped between two others, and none has a fraction.
const DURATION =
  /^P(?:\d+W|(?!$)(?:\d+Y(?:\d+M(?:\d+D)?)?|\d+M(?:\d+D)?|\d+D)?(?:T(?:\d+H(?:\d+M(?:\d+S)?)?|\d+M(?:\d+S)?|\d+S))?)$/;

export const isDuration = (text: string): boolean => DURATION.test(text);

const IPV4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?:\.(?!$)|$)){4}$/;

export const isIpv4 = (text: string): boolean => IPV4.test(text);

const MAX_IPV6_LENGTH = 45;

export function isIpv6(text: string): boolean {
  if (text.length > MAX_IPV6_LENGTH) return false;
  const end = text.lastIndexOf(':') + 1;
  // An IPv4 address may stand for the last two groups.
  const halves = (isIpv4(text.slice(end)) ? `${text.slice(0, end)}0:0` : text).split('::');
  const groups = halves.flatMap((half) => (half === '' ? [] : half.split(':')));
  const isComplete =
    halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return isComplete && groups.every((group) => /^[\dA-Fa-f]{1,4}$/.test(group));
}

const MAX_HOSTNAME_LENGTH = 253;

/** A name of RFC 1123. A label in Punycode is not decoded. */
export const isHostname = (text: string): boolean =>
  text.length <= MAX_HOSTNAME_LENGTH &&
  text.split('.').every((label) => /^(?!-)[\dA-Za-z-]{1,63}$/.test(label) && !label.endsWith('-'));
