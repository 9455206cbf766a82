/**
 * The interpreter's counterpart of a shortcut: values that a codec surely holds as they are. It is
 * data, so that one small function can test it for every type, where a call would go to any of many.
 */
export interface QuickCheck {
  readonly type: 'string' | 'int' | 'float' | 'bool' | 'enum';
  /** The limits of a number, or of a string's `length`. */
  readonly min: number;
  readonly max: number;
  readonly values: ReadonlySet<unknown> | undefined;
}

export const quickCheckOf = (
  type: QuickCheck['type'],
  min = -Number.MAX_VALUE,
  max = Number.MAX_VALUE,
  values?: ReadonlySet<unknown>,
): QuickCheck => ({ type, min, max, values });

export function passesQuickCheck({ type, min, max, values }: QuickCheck, value: unknown): boolean {
  if (values) return values.has(value);
  if (typeof value === 'string') {
    return type === 'string' && value.length >= min && value.length <= max;
  }
  if (typeof value !== 'number') return type === 'bool' && typeof value === 'boolean';
  return (
    (type === 'float' || (type === 'int' && Number.isSafeInteger(value))) &&
    value >= min &&
    value <= max
  );
}
