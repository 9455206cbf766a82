import type { Codec } from '../engine/protocol.js';

/** Whether a field must be given, may be absent, or falls back on a default. */
export type Presence = 'required' | 'optional' | 'default';

/** What a spec says, as a document or a container sees it. */
export interface Declaration {
  readonly codec: Codec;
  readonly presence: Presence;
  readonly key?: string;
  /** The name of its column in a database. */
  readonly column?: string | undefined;
  /** Whether it has none. */
  readonly isRelation?: boolean;
  /** The default, or its factory. */
  readonly fallback?: unknown;
  readonly isImmutable?: boolean;
}

/** The property under which a `field.*` value keeps its `Declaration`. */
export const DECLARATION: unique symbol = Symbol.for('modelwright.field');
