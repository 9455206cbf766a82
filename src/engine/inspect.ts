import { nameOf } from '../errors/class-name.js';
import { defineHidden, type Data } from './objects.js';

/** The method that Node.js, Deno and Bun ask what `console.log` shows. */
export const INSPECT: unique symbol = Symbol.for('nodejs.util.inspect.custom');

/** What `console.log` shows in place of a secret. */
export const HIDDEN = { [INSPECT]: () => '[secret]' };

// An instance keeps its view, which is how `console.log` notices a cycle.
const views = new WeakMap<object, object>();

/** An object that `console.log` shows under the instance's class, with just this data. */
export function viewOf(instance: object, data: Iterable<unknown> | Data): object {
  const base = (Symbol.iterator in data ? data.constructor : Object) as new () => object;
  let view = views.get(instance);
  if (!view) {
    const type = class extends base {};
    defineHidden(type, 'name', nameOf(instance.constructor));
    views.set(instance, (view = new type()));
  }
  for (const key of Object.keys(view)) delete (view as Data)[key];
  if (Array.isArray(view)) view.length = 0;
  if (!(view instanceof Map)) {
    const properties = Object.getOwnPropertyDescriptors(data);
    return Object.defineProperties(view, properties);
  }
  view.clear();
  for (const [key, value] of data as Map<unknown, unknown>) view.set(key, value);
  return view;
}
