import { demand } from '../errors/declaration.js';

const MAX_PRIORITY = 1000;

export function demandPriority(priority: number | undefined, place: string): void {
  if (
    priority === undefined ||
    (Number.isInteger(priority) && Math.abs(priority) <= MAX_PRIORITY)
  ) {
    return;
  }
  demand(
    false,
    `${place}: priority`,
    `a whole number from ${-MAX_PRIORITY} to ${MAX_PRIORITY}`,
    priority,
  );
}
