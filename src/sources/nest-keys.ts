// From flat keys such as `lines[0].sku` to nested data. The keys come from strangers.
import { asDocument } from '../engine/codec-kinds.js';
import { FAILED } from '../engine/fault-log.js';
import { checkLimits, memoryOf } from '../engine/limits.js';
import {
  getOwn,
  isIterable,
  isObject,
  isPlainObject,
  setOwn,
  type Data,
} from '../engine/objects.js';
import type { Codec, Context } from '../engine/protocol.js';
import { quote } from '../errors/quote.js';
import { isFrameworkKey } from './form-values.js';

const MAX_KEYS = 10_000;
const MAX_STEPS = 32;

const tooMany = (context: Context): unknown =>
  context.fail('limit', `has more than ${MAX_KEYS} keys`, { max: MAX_KEYS });

/** `URLSearchParams` or `FormData`, of any library. */
const isParameters = (input: unknown): input is Iterable<unknown> =>
  isIterable(input) && 'getAll' in input;

const isFlat = (key: string): boolean => !key.includes('[') && !key.includes('.');

/** Whether a class, or an option of a union, has a field with just this key, dots and all. */
function declares({ core }: Codec, key: string): boolean {
  const options = core.kind === 'union' ? core.parts() : [core];
  return options.some((option) => asDocument(option.core)?.byKey.has(key));
}

/** `a.b[c][]` gives `a`, `b`, `c` and `''`. It stops once there are too many. A malformed key is one step. */
function stepsOf(key: string): string[] {
  const pattern = /(?:^|\.)([^.[\]]+)|\[([^[\]]*)\]/y;
  const steps: string[] = [];
  while (pattern.lastIndex < key.length && steps.length <= MAX_STEPS) {
    const match = pattern.exec(key);
    if (!match) return [key];
    steps.push(match[1] ?? match[2]!);
  }
  return steps;
}

/** The query of text that may be a whole URL, or a path as in `request.url` of Node.js. */
const queryIn = (text: string): string =>
  /^(?:\/|[a-z][a-z\d+.-]*:\/\/|[^?=&]+\?[^=&]+=)/i.test(text)
    ? (/\?([^#]*)/.exec(text)?.[1] ?? '')
    : text;

/** Whether a list is of a repeated key, and no other such list has its length, so that none runs parallel to it. */
export function isLoneList(list: readonly unknown[], { memory }: Context): boolean {
  const isParallel = (other: unknown): boolean =>
    other !== list && Array.isArray(other) && other.length === list.length;
  return memory?.nested?.has(list) === true && ![...memory.nested].some(isParallel);
}

/** Collects the values of each key: one as it is, and several in an array. */
class Tree {
  readonly root: Data = {};
  /** The arrays and objects made here. Those of the input are never changed. */
  made: Set<unknown> | undefined = undefined;

  private make<T>(container: T): T {
    (this.made ??= new Set()).add(container);
    return container;
  }

  private listAt(parent: Data, key: string): unknown[] {
    const present = getOwn(parent, key);
    if (Array.isArray(present) && this.made?.has(present)) return present;
    const list = this.make(
      present === undefined ? [] : Array.isArray(present) ? [...(present as unknown[])] : [present],
    );
    setOwn(parent, key, list);
    return list;
  }

  put(parent: Data, key: string, value: unknown, isListed = false): void {
    if (!isListed && getOwn(parent, key) === undefined) setOwn(parent, key, value);
    else if (Array.isArray(value)) for (const each of value) this.listAt(parent, key).push(each);
    else this.listAt(parent, key).push(value);
  }

  /** The object under a key. Beside a plain value it makes two values, which a field then refuses. */
  objectAt(parent: Data, key: string): Data {
    const present = getOwn(parent, key);
    const first: unknown = Array.isArray(present) ? present[0] : present;
    if (isPlainObject(first) && this.made?.has(first)) return first;
    const object = this.make<Data>({});
    if (present === undefined) setOwn(parent, key, object);
    else this.listAt(parent, key).unshift(object);
    return object;
  }
}

/** The data of query text, of `URLSearchParams` or `FormData`, or of a parser's object; or `FAILED`. */
export function nestKeys(input: unknown, context: Context, codec: Codec): unknown {
  let pairs: Iterable<unknown>;
  if (isPlainObject(input)) {
    const members = asDocument(codec)?.members;
    let size = 0;
    let hasPaths = false;
    let hasGroups = false;
    for (const key in input) {
      // Comparing a key with the field at its place is quicker than searching it.
      hasPaths ||= key !== members?.[size]?.key && (!isFlat(key) || isFrameworkKey(key));
      hasGroups ||= isObject(input[key]);
      if (++size > MAX_KEYS) return tooMany(context);
    }
    if (hasGroups && !checkLimits(input, codec, context)) return FAILED;
    if (!hasPaths) return input;
    pairs = Object.entries(input);
  } else if (
    typeof input === 'string' &&
    ['document', 'record', 'union', 'item'].includes(codec.core.kind)
  ) {
    if (input.length > MAX_KEYS && input.split('&', MAX_KEYS + 1).length > MAX_KEYS) {
      return tooMany(context);
    }
    pairs = new URLSearchParams(queryIn(input));
  } else if (isParameters(input)) pairs = input;
  // A URL, or what stands for one, as `request.nextUrl` of Next.js does.
  else if (isObject(input) && isParameters((input as URL).searchParams)) {
    pairs = (input as URL).searchParams;
  } else return Array.isArray(input) && !checkLimits(input, codec, context) ? FAILED : input;

  const tree = new Tree();
  const fields = asDocument(codec)?.byKey;
  let count = 0;
  for (const [key, value] of pairs as Iterable<[string, unknown]>) {
    if (++count > MAX_KEYS) return tooMany(context);
    // Most keys are those of fields. V8 finds a property sooner under the declared string than under an equal one.
    const field = fields?.get(key);
    if (field) tree.put(tree.root, field.key, value);
    if (field || isFrameworkKey(key)) continue;
    const steps = isFlat(key) || declares(codec, key) ? [key] : stepsOf(key);
    if (steps.length > MAX_STEPS) {
      context.fail('limit', `is nested more than ${MAX_STEPS} levels deep`, { max: MAX_STEPS });
      return context.locate(steps[0]!, 0);
    }
    const isListed = steps.length > 1 && steps.at(-1) === '' && steps.pop() === '';
    const last = steps.pop()!;
    if (steps.includes('', 1)) {
      context.fail(
        'format',
        `does not say which element ${quote(last)} belongs to: number them, as in [0]`,
      );
      context.locate(steps[0]!, 0);
      return FAILED;
    }
    let parent = tree.root;
    for (const step of steps) parent = tree.objectAt(parent, step);
    tree.put(parent, last, value, isListed);
  }
  if (tree.made) memoryOf(context).nested = tree.made;
  return tree.root;
}
