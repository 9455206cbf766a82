/** Whether a cell or form field was left empty. */
export function isBlank(input: unknown): boolean {
  return input === null || (typeof input === 'string' && !input.trim());
}
