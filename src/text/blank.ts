/** Whether a cell or form field was left empty. */
export function isBlank(input: unknown): boolean {
  if (typeof input !== 'string') return input === null;
  const first = input === '' ? 0 : input.charCodeAt(0);
  // Most text starts with a visible ASCII character, and needs no trimming to tell.
  return (first <= 32 || first > 126) && input.trim() === '';
}

/** As `isBlank`, but also for the zeros that MySQL writes for "no date". */
export const isBlankDate = (input: unknown): boolean =>
  isBlank(input) || (typeof input === 'string' && /^\s*0000-00-00[\sT:.0Z+]*$/.test(input));
