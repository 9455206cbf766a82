/** How text is read. */
export interface ConversionOptions {
  /** The decimal mark. Giving it also allows groups of three digits, as in `1.234,5`. */
  readonly decimal?: '.' | ',' | undefined;
  /** The zone of dates that carry no offset: an IANA name or `+02:00`. Default: UTC. */
  readonly timeZone?: string | undefined;
  /** Whose decimal mark, groups, month names and order of day and month to read: `'de-DE'`. */
  readonly locale?: string | undefined;
  /** Signs that may stand before or after a number, and are dropped: `['€', '%']`. */
  readonly units?: readonly string[] | undefined;
  /** Cells that stand for no value, in any letter case: `['n/a', '-']`. */
  readonly noValue?: readonly string[] | undefined;
  /** What text for a list is split at: `','` reads `101,205` as two values. */
  readonly separator?: string | undefined;
  /** Reads a number in a date cell as a spreadsheet's count of days, in this date system. */
  readonly serialDates?: 1900 | 1904 | undefined;
}
