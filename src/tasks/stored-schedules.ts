// Schedules in Redis: finding the one that a task stands for, and storing it without losing a tick.
import { sameData } from '../engine/data.js';
import { getOwn, isPlainObject } from '../engine/objects.js';
import type { Schedule } from './bullmq.js';
import { cronTicks } from './cron-task.js';
import type { Order, Repeat, ScheduleInfo } from './order.js';
import { reseal, type Envelope } from './payload.js';
import type { Send } from './redis-link.js';
import type { Purpose, ScheduleCache } from './schedule-cache.js';
import { attemptsOf, isLive, jobOptions } from './stored-jobs.js';
import { isDerivedId, isScheduleId, scheduleId } from './task-id.js';

/** A schedule's envelope also lists the other ids that stand for it. Earlier releases ignore them. */
type Stored = Envelope & { readonly aliases?: readonly string[] };

const MAX_ALIASES = 20;
// Clocks differ between machines.
const SLACK_MS = 60_000;

const repeatOf = ({ every, pattern, tz }: Schedule): Repeat =>
  every ? { every } : { pattern: pattern!, tz: tz! };
const storedIn = ({ template }: Schedule): Partial<Stored> => Object(template?.data) as Stored;

/** Whether `ours` differs from `stored` only by keys that are new, and that hold their default. */
function addsOnlyDefaults(stored: unknown, ours: unknown, given: unknown): boolean {
  if (!isPlainObject(stored) || !isPlainObject(ours)) return sameData(stored, ours, 0);
  const part = (key: string): unknown => (isPlainObject(given) ? getOwn(given, key) : undefined);
  return Object.keys({ ...stored, ...ours }).every((key) =>
    Object.hasOwn(stored, key)
      ? addsOnlyDefaults(stored[key], getOwn(ours, key), part(key))
      : part(key) === undefined,
  );
}

/** Whether another version of the payload's class has stored the same schedule, under its own id. */
function isEarlierForm(schedule: Schedule, order: Order): boolean {
  const { recipe, envelope, repeat, given, shaped } = order;
  const { payload, aliases } = storedIn(schedule);
  // A key of the user's may look like a derived one, but is then not the hash of anything.
  const isDerived =
    aliases !== undefined || schedule.key === scheduleId(recipe.name, repeat, payload);
  if (schedule.name !== recipe.name || !isDerived || !sameData(repeatOf(schedule), repeat, 0)) {
    return false;
  }
  return (
    addsOnlyDefaults(payload, envelope.payload, given) ||
    sameData(reseal(recipe.codec, storedIn(schedule)), envelope.payload, 0) ||
    // The first release stored what `jsonSerialize` gave.
    (!aliases && sameData(payload, shaped, 0))
  );
}

/** The schedule in force under an id, or under another that stands for the same. */
export async function findSchedule(
  send: Send,
  id: string,
  order: Order | undefined,
  cache: ScheduleCache,
  purpose: Purpose = 'asking',
): Promise<Schedule | undefined> {
  let found = await send((queue) => queue.getJobScheduler(id));
  if (!found && (order ? order.alias : isDerivedId(id))) {
    const all = await cache.read(send, purpose);
    const isAlias = (alias: string): boolean => alias === id || alias === order?.alias;
    const other =
      all.find((schedule) => storedIn(schedule).aliases?.some(isAlias)) ??
      all.find((each) => order && !cache.isFrom(each, order.recipe) && isEarlierForm(each, order));
    found = other && (await send((queue) => queue.getJobScheduler(other.key)));
  }
  if (!found || !(await isOver(send, found))) return found;
  await removeSchedule(send, found, cache);
  return undefined;
}

export async function removeSchedule(
  send: Send,
  { key }: Schedule,
  cache: ScheduleCache,
): Promise<boolean> {
  const isRemoved = await send((queue) => queue.removeJobScheduler(key));
  cache.forget(key);
  return isRemoved;
}

/** BullMQ keeps a cron pattern whose last time has passed. */
const isOver = async (send: Send, { key, pattern, tz, next }: Schedule): Promise<boolean> =>
  Boolean(pattern) &&
  next <= Date.now() &&
  cronTicks(pattern!, tz).after(next) === undefined &&
  !(await isLive(send, `repeat:${key}:${next}`));

export async function listSchedules(send: Send): Promise<ScheduleInfo[]> {
  const schedules: ScheduleInfo[] = [];
  for (const schedule of await send((queue) => queue.getJobSchedulers())) {
    const { key, name, next } = schedule;
    if (!isScheduleId(key) || (await isOver(send, schedule))) continue;
    schedules.push({ id: key, name, nextRunAt: new Date(next) });
  }
  return schedules.sort((one, other) => +one.nextRunAt - +other.nextRunAt);
}

/** Stores a schedule whose first tick is `due`. `false` if the same is in force already. */
export async function addSchedule(
  send: Send,
  id: string,
  order: Order,
  due: number,
  cache: ScheduleCache,
): Promise<boolean> {
  const { recipe, envelope, repeat, alias } = order;
  const present = await findSchedule(send, id, order, cache, 'adding');
  const old = present ? storedIn(present) : {};
  const key = present?.key ?? id;
  const now = Date.now();

  const isSame =
    present !== undefined &&
    sameData(repeatOf(present), repeat, 0) &&
    (present.template?.opts?.attempts || 1) === attemptsOf(recipe) &&
    (alias !== undefined || sameData(old.payload, envelope.payload, 0));
  // BullMQ keeps the offset of a longer interval, and then puts ticks off by as much.
  const isStalled =
    present?.every !== undefined &&
    ((present.offset ?? 0) > present.every || present.next > now + present.every + SLACK_MS);
  const isKnown = key === id || old.aliases?.includes(id);
  // Replicas add their schedules whenever they start, and should leave the stored ones be.
  if (isSame && isKnown && !isStalled) return false;

  const aliases =
    alias && [...new Set([alias, id, ...(old.aliases ?? [])])].filter((each) => each !== key);
  const data: Stored = aliases ? { ...envelope, aliases: aliases.slice(0, MAX_ALIASES) } : envelope;
  const isOverdue = present !== undefined && present.next <= now;
  let timing: object = { ...repeat, immediately: isOverdue };
  if ('every' in repeat!) {
    if (isStalled && !isOverdue) await removeSchedule(send, present, cache);
    const keepsGrid = present?.every === repeat.every && !isStalled;
    // Without a start date, BullMQ would run the first tick at once. An offset of 0 counts as none.
    const startDate = keepsGrid ? present.next : isOverdue ? now : due;
    timing = { ...repeat, startDate, offset: startDate % repeat.every || repeat.every };
  }
  const template = { name: recipe.name, data, opts: jobOptions(recipe) };
  const job = await send((queue) => queue.upsertJobScheduler(key, timing, template));
  cache.note({ key, name: recipe.name, next: due, ...repeat, template: { data } }, recipe);
  return job !== undefined && !isSame;
}
