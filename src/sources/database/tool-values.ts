// Cells whose meaning is known only once `via` names the tool that has given them.
import type { DateRules } from '../../engine/conversion.js';
import { isDate } from '../../engine/objects.js';
import type { Codec, Context } from '../../engine/protocol.js';
import { dayOf } from '../../text/calendar.js';
import { ISO_8601, readIso8601 } from '../../text/iso-date.js';
import { LOCAL, toInstant } from '../../text/time-zone.js';
import { isZeroDate } from './driver-values.js';
import type { Tool } from './tools.js';

/** Whether a date's format has no time, and its days are those of UTC. */
export function isDayFormat(codec: Codec): boolean {
  const { format, timeZone } = codec as DateRules;
  return format?.isDay === true && timeZone === undefined;
}

/** A server's text for a date. One without an offset is on the clock on which the tool has written it. */
function readDateText(codec: Codec, text: string, tool: Tool, context: Context): unknown {
  const [match, , , , , hour, , , , offset] = ISO_8601.exec(text) ?? [];
  if (!match) return text;
  const clock = hour !== undefined && offset === undefined ? tool.clock : undefined;
  const given = context.options?.timeZone;
  const time =
    clock === 'process' && given === undefined
      ? toInstant(readIso8601(text, undefined), LOCAL)
      : readIso8601(text, clock ? given : ((codec as DateRules).timeZone ?? given));
  return Number.isNaN(time) ? text : new Date(time);
}

/** `\x0102` of Postgres, or base64 with the line breaks of MySQL's `to_base64`. */
export function readBytesText(text: string): unknown {
  if (!/^\\x[\da-f]*$/i.test(text) || text.length % 2 !== 0) return text.replaceAll('\n', '');
  return Uint8Array.from(text.slice(2).match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

/** What a codec should read in place of a cell. `mayBeJson` is for a value that its own type may have written. */
export function fromTool(
  codec: Codec,
  cell: unknown,
  tool: Tool,
  context: Context,
  mayBeJson = false,
): unknown {
  if (tool.via === undefined) return cell;
  if (codec.kind === 'bytes' && typeof cell === 'string') return readBytesText(cell);
  if (codec.kind !== 'date') return cell;
  const isOwnText =
    typeof cell === 'string' &&
    (mayBeJson || !tool.clock) &&
    (codec as DateRules).format?.pattern.test(cell);
  if (isOwnText) return cell;
  const date = typeof cell === 'string' ? readDateText(codec, cell, tool, context) : cell;
  if (!isDate(date) || !isDayFormat(codec) || isZeroDate(date)) return date;
  // A `date` column may come as midnight on the clock of the process.
  const day = dayOf(date);
  return Number.isNaN(day) ? date : new Date(day);
}
