import { demand } from '../errors/declaration.js';

export const MAX_PRIORITY = 1000;

export function demandPriority(priority: number | undefined, place: string): void {
  const isPriority =
    priority === undefined || (Number.isInteger(priority) && Math.abs(priority) <= MAX_PRIORITY);
  demand(
    isPriority,
    `${place}: priority`,
    `a whole number from ${-MAX_PRIORITY} to ${MAX_PRIORITY}`,
    priority,
  );
}
