// The example service as its own process, over HTTP and in Chromium.
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { Validator } from '@seriousme/openapi-schema-validator';
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { launchChromium } from '../support/chromium.js';
import { clientTypesOf, typeErrorsIn } from '../support/generated-client.js';
import { ROOT } from '../support/helpers.js';

const PASSWORD = 'correct horse battery';
const lines = [];
let service, url;

const start = (env) =>
  spawn(process.execPath, ['dist/main.js'], {
    cwd: join(ROOT, 'examples/accounts-api'),
    env: { ...process.env, ...env },
  });

beforeAll(async () => {
  service = start({ ACCOUNTS_PORT: '0' });
  service.stderr.pipe(process.stderr);
  const output = createInterface(service.stdout).on('line', (line) => lines.push(line));
  url = /http:[^,]+/.exec((await once(output, 'line'))[0])[0];
});
afterAll(() => void service.kill());

async function call(method, path, data?) {
  const headers = { 'content-type': 'application/json' };
  const response = await fetch(url + path, { method, headers, body: JSON.stringify(data) });
  return [response.status, await response.json()];
}
const signUp = (email, more = {}) =>
  call('POST', '/users', {
    email,
    displayName: 'Ada',
    password: PASSWORD,
    confirm: PASSWORD,
    ...more,
  });

it('signs up, answers without secrets, and sends the welcome', async () => {
  const email = 'ada@mail.example';
  expect(await signUp(email, { bornOn: '1990-02-03', passwordHash: 'mine' })).toEqual([
    201,
    { id: expect.any(String), email, displayName: 'Ada', bornOn: '1990-02-03', newsletter: false },
  ]);
  await vi.waitFor(() => expect(lines).toContain(`To ${email}: Welcome, Ada!`));
});

it('validates a bare @Body(), and reports every fault at once', async () => {
  await signUp('taken@mail.example');
  expect(await signUp('taken@mail.example', { displayName: ' ', confirm: 'other' })).toEqual([
    400,
    {
      errors: {
        email: ['is taken'],
        displayName: [expect.stringContaining('at least 1')],
        confirm: ['must match the password'],
      },
    },
  ]);
});

it('lets one of two simultaneous sign-ups win', async () => {
  const answers = await Promise.all([1, 2].map(() => signUp('twice@mail.example')));
  expect(answers.map(([status]) => status).sort()).toEqual([201, expect.toBeOneOf([400, 409])]);
});

it('changes what a PATCH names, but never the id', async () => {
  const [, user] = await signUp('patch@mail.example', { newsletter: true });
  const path = `/users/${user.id}`;
  const renamed = { ...user, displayName: 'Mary' };
  expect(await call('PATCH', path, { id: user.id, displayName: 'Mary' })).toEqual([200, renamed]);
  expect(await call('PATCH', path, { id: randomUUID(), displayName: 'Eve' })).toEqual([
    400,
    { errors: { id: [expect.any(String)] } },
  ]);
  expect(await call('GET', `/users?ids=${user.id}`)).toEqual([200, [renamed]]);
  expect((await call('PATCH', `/users/${randomUUID()}`, {}))[0]).toBe(404);
});

it("refuses a PATCH to another user's address, but takes the user's own", async () => {
  await signUp('held@mail.example');
  const [, user] = await signUp('own@mail.example');
  const change = (email) => call('PATCH', `/users/${user.id}`, { email });
  expect(await change('held@mail.example')).toEqual([400, { errors: { email: ['is taken'] } }]);
  expect(await change('own@mail.example')).toEqual([200, user]);
});

it('filters by the query string', async () => {
  const [, reader] = await signUp('reader@mail.example', { newsletter: true });
  const [, other] = await signUp('other@mail.example');
  const query = `/users?ids=${reader.id}&ids=${other.id}&limit=`;
  expect(await call('GET', query)).toEqual([200, [other, reader]]);
  expect(await call('GET', `${query}&newsletter=true`)).toEqual([200, [reader]]);
  expect((await call('GET', '/users?limit=many'))[1].errors).toHaveProperty('limit');
});

it('describes itself in valid OpenAPI, without the hash', async () => {
  const [, api] = await call('GET', '/docs-json');
  expect(await new Validator().validate(api)).toEqual({ valid: true });
  expect(api.components.schemas.UserView.required).toContain('newsletter');
  expect(JSON.stringify(api.paths['/users'].post.requestBody)).toContain('"writeOnly":true');
  expect(api.paths['/users'].get.parameters.map(({ name }) => name)).toContain('limit');
  expect(JSON.stringify(api)).not.toContain('passwordHash');
  expect(await (await fetch(`${url}/docs`)).text()).toContain('swagger-ui');
});

it('gives a generated client no property of unknown type', async () => {
  const types = await clientTypesOf((await call('GET', '/docs-json'))[1]);
  expect(types).toMatch(/bornOn\?: string \| null/);
  expect(types).not.toContain('unknown');
  expect(typeErrorsIn(types)).toEqual([]);
});

it('removes a field that a PATCH sets to null', async () => {
  const [, { bornOn, ...user }] = await signUp('born@mail.example', { bornOn: '1990-02-03' });
  const answer = await call('PATCH', `/users/${user.id}`, { bornOn: null });
  expect([bornOn, answer]).toEqual(['1990-02-03', [200, user]]);
});

it('names a bad setting, and does not start', async () => {
  const refused = start({ ACCOUNTS_PORT: 'eighty' });
  const [errors, [status]] = await Promise.all([refused.stderr.toArray(), once(refused, 'exit')]);
  expect([status, errors.join('')]).toEqual([
    1,
    expect.stringContaining('ACCOUNTS_PORT: expected'),
  ]);
});

it("shows the page's own faults, then the server's, and then signs up", async () => {
  await signUp('first@mail.example');
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(url);
  async function submit(values, expected) {
    for (const [name, value] of Object.entries(values)) await page.fill(`[name=${name}]`, value);
    await page.click('button');
    await page.getByText(expected).waitFor();
  }
  await submit({ email: 'first@mail.example', password: PASSWORD, confirm: 'x' }, 'must match');
  await submit({ displayName: 'Grace', confirm: PASSWORD }, 'is taken');
  await submit({ email: 'grace@mail.example' }, 'Welcome, Grace!');
  expect((await call('GET', '/users'))[1].map(({ displayName }) => displayName)).toContain('Grace');
});
