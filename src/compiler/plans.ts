// Questions about plans.
import type { DocumentPlan, Plan, Planned } from '../engine/plan.js';
import type { Codec, Shortcut, Source } from '../engine/protocol.js';

export function planOf(codec: Codec, source?: Source): Plan | undefined {
  try {
    return (codec as Partial<Planned>).plan?.(source);
  } catch {
    // A class that is wrong, or yet to be declared. The interpreter reports it when data gets there.
    return undefined;
  }
}

/** What a source does to an input before a codec gets it. `undefined` if only its `read` knows. */
export const shortcutOf = (codec: Codec, source: Source | undefined): Shortcut | undefined =>
  source?.read && codec.kind !== 'wrapper' ? source.shortcut?.(codec) : {};

/** The plan inside all modifiers of these forms. Default: those that run no code of the user's. */
export function barePlanOf(
  codec: Codec,
  source?: Source,
  forms = ['same', 'nullable', 'reported'],
): Plan | undefined {
  const plan = planOf(codec, source);
  return plan && 'inner' in plan && forms.includes(plan.form)
    ? barePlanOf(plan.inner, source, forms)
    : plan;
}

/** Whether a codec's code only tests and converts, and so never needs the interpreter to go on. */
export function isPure(codec: Codec, source?: Source): boolean {
  const form = barePlanOf(codec, source)?.form;
  return (form === 'leaf' || form === 'date') && isCompilable(codec, source);
}

/** The plan of each option of a union that is a document, if the class of a held value tells its option. */
export function documentsAmong(options: readonly Codec[]): Map<Codec, DocumentPlan> | undefined {
  const documents = new Map<Codec, DocumentPlan>();
  for (const option of options) {
    const plan = barePlanOf(option);
    if (plan?.form === 'document') documents.set(option, plan);
    else if (!isPure(option)) return undefined;
  }
  const owners = new Set([...documents.values()].map(({ owner }) => owner));
  return owners.size === documents.size ? documents : undefined;
}

/** Whether a codec can be written out. A document always can: it calls those of its fields that cannot. */
export function isCompilable(codec: Codec, source: Source | undefined): boolean {
  const plan = shortcutOf(codec, source) && planOf(codec, source);
  const all = (...parts: readonly Codec[]): boolean =>
    parts.every((part) => isCompilable(part, source));
  if (!plan) return false;
  switch (plan.form) {
    case 'leaf':
    case 'document':
      return true;
    case 'date':
      return source !== undefined || plan.isIso;
    case 'list':
      return all(...[plan.elements].flat());
    case 'record':
      return all(plan.element);
    case 'union':
      return source ? all(...plan.options) : documentsAmong(plan.options) !== undefined;
    case 'tagged':
      return all(...plan.options);
    case 'value':
      return !source || all(plan.raw);
    case 'collection':
      return all(plan.content);
    default:
      return all(plan.inner);
  }
}
