// What a field's factory has made so far, as JSON. That tells whether a default has been changed in
// place. Asking the factory for one more to compare with would use up its ids.
import { sameData } from '../engine/data.js';
import { getOwn, isPlainObject, mapValues } from '../engine/objects.js';

const MAX_REMEMBERED = 16;

/** Stands for a part that the factory makes differently each time. */
const VARIES = Symbol('varies');

function inCommon(pattern: unknown, json: unknown): unknown {
  if (!isPlainObject(pattern) || !isPlainObject(json)) {
    return sameData(pattern, json, 0) ? pattern : VARIES;
  }
  return mapValues({ ...pattern, ...json }, (_, key) =>
    inCommon(getOwn(pattern, key), getOwn(json, key)),
  );
}

function fits(pattern: unknown, json: unknown): boolean {
  if (!isPlainObject(pattern) || !isPlainObject(json)) {
    return pattern === VARIES || sameData(pattern, json, 0);
  }
  return Object.keys({ ...pattern, ...json }).every((key) =>
    fits(getOwn(pattern, key), getOwn(json, key)),
  );
}

export class MadeDefaults {
  /** Each different one, or once there are too many, a single pattern of what they have in common. */
  private patterns: unknown[] = [];
  private isMerged = false;

  add(json: unknown): void {
    if (this.has(json)) return;
    this.patterns.push(json);
    this.isMerged ||= this.patterns.length > MAX_REMEMBERED;
    if (this.isMerged) this.patterns = [this.patterns.reduce(inCommon)];
  }

  has(json: unknown): boolean {
    return this.patterns.some((pattern) => fits(pattern, json));
  }
}
