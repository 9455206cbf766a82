// The Next.js example's production build, in Chromium. With NEXT_COMMAND=dev, its development server.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { launchChromium } from '../support/chromium.js';
import { freePort } from '../support/free-port.js';
import { ROOT } from '../support/helpers.js';

const problems = [];
let server, browser, page, url;

beforeAll(async () => {
  const port = await freePort();
  url = `http://127.0.0.1:${port}`;
  const command = ['node_modules/next/dist/bin/next', process.env.NEXT_COMMAND ?? 'start'];
  server = spawn(process.execPath, [...command, '--hostname', '127.0.0.1', '--port', `${port}`], {
    cwd: join(ROOT, 'examples/bookings'),
    env: { ...process.env, NODE_ENV: undefined, NEXT_TELEMETRY_DISABLED: '1' },
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  await vi.waitFor(() => fetch(url), { timeout: 120_000, interval: 200 });
  browser = await launchChromium();
  page = await browser.newPage({ viewport: { width: 1000, height: 900 } });
  page.on('pageerror', (error) => problems.push(error));
  await page.goto(url, { waitUntil: 'networkidle' });
});
afterAll(async () => {
  await browser?.close();
  if (server.kill()) await once(server, 'exit');
});

const input = (name) => page.locator(`#${name}`);
const fill = async (values) => {
  for (const [name, value] of Object.entries(values)) await input(name).fill(value);
};
const errors = () =>
  page
    .locator('.error')
    .evaluateAll((all) => Object.fromEntries(all.map((each) => [each.id, each.textContent])));
const upload = (mimeType, buffer) =>
  input('photo').setInputFiles({ name: 'photo', mimeType, buffer });
const eventually = (read) => expect.poll(read, { timeout: 60_000 });

it('shows each error beside its input, and keeps what was typed', async () => {
  await fill({ name: 'A', email: 'ada', seats: '12', note: 'By the window' });
  await page.getByLabel('cake').check();
  await page
    .getByLabel('music')
    .evaluate((box) => Object.assign(box, { value: 'fireworks', checked: true }));
  await upload('image/png', Buffer.alloc(600_000));
  await page.getByRole('button', { name: 'Book' }).click();
  await eventually(errors).toEqual({
    'name-error': 'At least 2 characters, please.',
    'email-error': 'Enter an address such as ada@mail.example.',
    'at-error': 'Please fill this in.',
    'seats-error': 'At most 8, please.',
    'extras-error': 'Choose from the list.',
    'photo-error': 'At most 500 kB, please.',
  });
  expect([
    await input('seats').inputValue(),
    await input('note').inputValue(),
    await page.getByLabel('cake').isChecked(),
  ]).toEqual(['12', 'By the window', true]);
});

it('books with an upload, and lists the booking in a client component', async () => {
  await fill({ name: ' Ada ', email: 'ada@mail.example', at: '2030-06-01T19:30', seats: '4' });
  await page.getByLabel('outdoors').check();
  await upload(
    'image/png',
    await page.screenshot({ clip: { x: 40, y: 20, width: 60, height: 60 } }),
  );
  await page.getByRole('button', { name: 'Book' }).click();
  await eventually(() => page.locator('li p').allTextContents()).toEqual([
    '01/06/2030, 19:30 · table for 4 · outdoors · cake',
    'By the window',
  ]);
  expect(
    await page
      .getByAltText('Photo of Ada')
      .evaluate((image) => image.decode().then(() => image.naturalWidth)),
  ).toBe(60);
  await page.getByLabel('Search').fill('Bo');
  await eventually(() => page.locator('li').count()).toBe(0);
  await page.getByLabel('Search').fill('');
});

it('fills the edit form, which clears a note, a box and a list, and keeps the photo', async () => {
  await page.getByRole('link', { name: 'Edit' }).click();
  await eventually(() => input('at').inputValue()).toBe('2030-06-01T19:30');
  await fill({ note: '', name: '' });
  for (const box of ['cake', 'outdoors']) await page.getByLabel(box).uncheck();
  await page.getByRole('button', { name: 'Save' }).click();
  await eventually(errors).toEqual({ 'name-error': 'Please fill this in.' });
  await fill({ name: 'Ada' });
  await page.getByRole('button', { name: 'Save' }).click();
  await eventually(() => page.locator('li p').allTextContents()).toEqual([
    '01/06/2030, 19:30 · table for 4',
  ]);
  expect([await page.getByAltText('Photo of Ada').count(), problems]).toEqual([1, []]);
});

it('reads the query in a route handler and the headers in middleware, under readable names', async () => {
  const get = async (query, headers?) =>
    (await fetch(`${url}/api/bookings?${query}`, { headers })).json();
  expect(await get('minSeats=4', { 'api-version': '1' })).toEqual([
    { id: 1, name: 'Ada', at: '2030-06-01T17:30:00.000Z', seats: 4 },
  ]);
  expect(await get('minSeats=5')).toEqual([]);
  expect(await get('minSeats=0')).toEqual({
    message: 'Search: minSeats: expected at least 1, got 0',
  });
  expect((await get('', { 'api-version': '2' })).message).toMatch(
    /^Headers: \["api-version"\]: expected one of 1/,
  );
});
