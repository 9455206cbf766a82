// Prints what the library calls while it is being imported.
const calls = [];
const note = (name) => /[\\/](src|croner)[\\/]/.test(new Error().stack) && calls.push(name);
const watched = (target, name) =>
  new Proxy(target, {
    apply: (...call) => (note(name), Reflect.apply(...call)),
    construct: (...call) => (note(name), Reflect.construct(...call)),
  });
for (const name of ['Function', 'setTimeout', 'setInterval', 'queueMicrotask', 'AbortController']) {
  globalThis[name] = watched(globalThis[name], name);
}
Intl.DateTimeFormat = watched(Intl.DateTimeFormat, 'Intl');

const library = await import('modelwright');
console.log(JSON.stringify({ calls, hasDocument: 'Document' in library }));
