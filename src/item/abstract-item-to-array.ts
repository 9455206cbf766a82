import { AbstractItem, inside } from './abstract-item.js';
import { mapProperties, toBasic } from './output.js';

/** An item that can also be flattened to basic values. */
export abstract class AbstractItemToArray extends AbstractItem {
  /**
   * A plain object by property name. Members are converted, at any depth, by their `toArray`,
   * `toFloat`, `toInt` or own `toString`. Dates stay dates.
   */
  toArray(): Record<string, unknown> {
    return mapProperties(inside(this), toBasic);
  }
}
