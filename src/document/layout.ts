import type { Context } from '../engine/context.js';
import { codecOf, type ModelCodec } from '../engine/model-codec.js';
import { lineage, type Data } from '../engine/objects.js';
import { NO_SUCH_PROPERTY } from '../errors/error-code.js';
import { declareMembers, declarers, type DocumentType } from './declaration.js';
import type { Bits } from './defaults-in-use.js';
import type { Member } from './member.js';

/** What one document class declares. */
export interface Layout {
  readonly owner: DocumentType;
  readonly fields: readonly Member[];
  readonly byName: ReadonlyMap<unknown, Member>;
  readonly byKey: ReadonlyMap<string, Member>;
  readonly rejectsUnknownKeys: boolean;
  /** `Document.prototype`, to tell whether a method is overridden. */
  readonly base: Data;
  /** The marks of a blank draft. `undefined` if no field has a default. */
  readonly allDefaults: Bits | undefined;
  /** Whether constructing the class may run code that can read or change a field. */
  readonly touchesFields: boolean;
  /** Whether constructing the class runs a user's code at all, which may refuse or set a field. */
  readonly runsCode: boolean;
  /** Whether that code has run to its end for a read. */
  hasRun: boolean;
  /** The answer of `needsParcel`. It is found on first use, as a default may name a class declared later. */
  isCostly: boolean | undefined;
}

export const layoutOf = (document: object): Layout => codecOf<Layout & ModelCodec>(document);

/** The source text of a class's body, without those of its methods, which go from the inside out. */
function outlineOf(type: object): string {
  const source = Function.prototype.toString.call(type);
  let text = source;
  while (text !== (text = text.replace(/{[^{}]*}(?!$)/g, '')));
  // A lone brace in a string or comment makes the cuts go wrong, and they may hide a constructor.
  return /constructor\s*\(/.test(source) ? source : (/{.*/s.exec(text)?.[0] ?? source);
}

export function createLayout(owner: DocumentType): Layout {
  const fields = declareMembers(owner);
  const base = declarers(owner)[0]!;
  // Only the text tells whether there is a constructor or a field initialiser. In doubt, there is.
  const outline = lineage(owner)
    .map((type) => (type.prototype instanceof base ? outlineOf(type) : ''))
    .join();

  return {
    owner,
    fields,
    byName: new Map(fields.map((member) => [member.name, member])),
    byKey: new Map(fields.map((member) => [member.key, member])),
    rejectsUnknownKeys: owner.unknownKeys === 'reject',
    base: base.prototype,
    allDefaults: fields.reduce<Bits | undefined>(
      (all, { bit }) => (bit ? bit | (all ?? bit) : all),
      undefined,
    ),
    touchesFields: /constructor|this\./.test(outline),
    runsCode: /constructor|=/.test(outline),
    hasRun: false,
    isCostly: undefined,
  };
}

/** Logs each label that no field has. */
export function refuseUnknown(
  known: Layout['byName'],
  labels: readonly string[],
  context: Context,
  depth: number,
): void {
  for (const label of labels) {
    if (known.has(label)) continue;
    context.fail(NO_SUCH_PROPERTY, 'is not a declared field');
    context.locate(label, depth);
  }
}
