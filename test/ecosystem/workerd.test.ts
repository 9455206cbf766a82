// Cloudflare's runtime generates code at start-up, and forbids that in a request.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';
import { expect, it, onTestFinished, vi } from 'vitest';
import { freePort } from '../support/free-port.js';
import { ROOT, tempFile } from '../support/helpers.js';

const WORKER = `import { Document, field, fromQuery } from 'modelwright';
  const config = Document.with({ seats: field.int() }).parse({ seats: 8 });
  class Booking extends Document.with({ seats: field.int({ max: config.seats }), note: field.string().optional() }, { name: 'Booking' }) {}
  export default {
    fetch(request) {
      const { data, error } = Booking.safeParse(request.url, fromQuery());
      return Response.json(error ? error.message : data.clone().applyPatch({ note: 'a' }).setSeats(data.seats + 1));
    },
  };`;

it.each([
  ['its own build', ['workerd'], false],
  ['the ordinary build', [], true],
])('parses at start-up and in a request, with %s', async (_, conditions, generatesCode) => {
  const options = {
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    tsconfigRaw: {},
    conditions,
  };
  const [{ text }] = (await build({ ...options, stdin: { contents: WORKER, resolveDir: ROOT } }))
    .outputFiles;
  expect(/\bFunction\(/.test(text)).toBe(generatesCode);

  const port = await freePort();
  const config = tempFile(
    'config.capnp',
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [(name = "main", worker = (modules = [(name = "main", esModule = embed "main.js")], compatibilityDate = "2026-06-01"))],
      sockets = [(name = "http", address = "127.0.0.1:${port}", http = (), service = "main")],
    );`,
  );
  writeFileSync(join(dirname(config), 'main.js'), text);
  const workerd = spawn(createRequire(import.meta.url)('workerd').default, ['serve', config], {
    stdio: 'inherit',
  });
  onTestFinished(async () => void (workerd.kill('SIGKILL') && (await once(workerd, 'exit'))));

  const get = async (query) => (await fetch(`http://127.0.0.1:${port}/?${query}`)).json();
  expect(await vi.waitFor(() => get('seats=2'), { timeout: 30_000 })).toEqual({
    seats: 3,
    note: 'a',
  });
  expect(await get('seats=9')).toBe('Booking: seats: expected at most 8, got 9');
});
