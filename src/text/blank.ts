/** Whether a cell or form field was left empty. */
export function isBlank(input: unknown): boolean {
  if (typeof input !== 'string') return input === null;
  // Most text starts with a visible ASCII character, and needs no trimming to tell.
  const first = input.charCodeAt(0);
  return !(first > 32 && first < 127) && !input.trim();
}
