import { afterAll, beforeAll, expect, it } from 'vitest';
import { bundle, launchChromium, serve } from '../support/chromium.js';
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
  const script = await bundle(ENTRY);
  server = await serve(({ url }, response) => {
    if (url.includes('csp=on')) response.setHeader('content-security-policy', "script-src 'self'");
    response.setHeader('content-type', url === '/app.js' ? 'text/javascript' : 'text/html');
    response.end(url === '/app.js' ? script : '<script type="module" src="/app.js"></script>');
  });
  browser = await launchChromium();
});

afterAll(async () => {
  await browser?.close();
  server?.close();
});

it.each([
  ['without a policy', '', []],
  ["under script-src 'self' with jit: false, and violates nothing", 'csp=on&jit=off', []],
  ["under script-src 'self' by falling back after one refusal", 'csp=on', ['eval']],
])('runs a minified bundle of every part %s', async (_, query, violations) => {
  const page = await browser.newPage();
  const output = new Promise((resolve, reject) => {
    page.on('console', (message) => message.type() === 'log' && resolve(message.text()));
    page.on('pageerror', reject);
  });
  await page.goto(`${server.url}/?${query}`);
  expect(JSON.parse(await output)).toEqual({ result: EXPECTED, violations });
});
