/** How text is read. */
export interface ConversionOptions {
  /** The decimal mark. Giving it also allows groups of three digits, as in `1.234,5`. */
  readonly decimal?: '.' | ',' | undefined;
  /** The zone of dates that carry no offset: an IANA name or `+02:00`. Default: UTC. */
  readonly timeZone?: string | undefined;
}

/** Options of `parse` and `safeParse`. */
export interface ParseOptions extends ConversionOptions {
  /** Convert text to the declared types, for forms and query strings. Default: `false`. */
  readonly coerce?: boolean | undefined;
}
