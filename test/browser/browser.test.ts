import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, join } from 'node:path';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { ROOT } from '../support/helpers.js';
import { EXPECTED } from '../support/use-every-part.mjs';

const ENTRY = `
  import * as library from './dist/index.js';
  import { useEveryPart } from './test/support/use-every-part.mjs';
  const violations = [];
  document.addEventListener('securitypolicyviolation', (event) => violations.push(event.blockedURI));
  if (location.search.includes('jit=off')) library.configure({ jit: false });
  const result = await useEveryPart(library);
  setTimeout(() => console.log(JSON.stringify({ result, violations })), 100);`;

let browser, server;

beforeAll(async () => {
  const candidates = process.env.PATH.split(delimiter).flatMap((folder) =>
    ['chromium', 'chromium-browser'].map((name) => join(folder, name)),
  );
  const executablePath = process.env.CHROMIUM ?? candidates.find(existsSync);
  if (!executablePath) throw new Error('This needs chromium on PATH, or its path in CHROMIUM');

  const { outputFiles } = await build({
    stdin: { contents: ENTRY, resolveDir: ROOT },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  server = createServer(({ url }, response) => {
    if (url.includes('csp=on')) response.setHeader('content-security-policy', "script-src 'self'");
    response.setHeader('content-type', url === '/app.js' ? 'text/javascript' : 'text/html');
    response.end(
      url === '/app.js' ? outputFiles[0].text : '<script type="module" src="/app.js"></script>',
    );
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
});

afterAll(async () => {
  await browser?.close();
  server?.close();
});

it.each([
  ['without a policy', '', []],
  ["under script-src 'self' with jit: false, and violates nothing", 'csp=on&jit=off', []],
  ["under script-src 'self' by falling back after one probe", 'csp=on', ['eval']],
])('runs a minified bundle of every part %s', async (_, query, violations) => {
  const page = await browser.newPage();
  const output = new Promise((resolve, reject) => {
    page.on('console', (message) => message.type() === 'log' && resolve(message.text()));
    page.on('pageerror', reject);
  });
  await page.goto(`http://127.0.0.1:${server.address().port}/?${query}`);
  expect(JSON.parse(await output)).toEqual({ result: EXPECTED, violations });
});
