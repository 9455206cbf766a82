import { Document, field, fromForm } from 'modelwright';
import { expect, it, onTestFinished } from 'vitest';
import { launchChromium, openPage, serve } from '../support/chromium.js';

class Profile extends Document.with({
  terms: field.bool(),
  news: field.bool(),
  twin: field.bool(),
  tags: field.array(field.enum(['a', 'b', 'c'])),
  none: field.array(field.string()),
  photo: field.instance(Blob).optional(),
  at: field.date(),
  age: field.int().optional(),
  address: Document.with({ city: field.string() }),
}) {}

const FORM = `<form method="post" enctype="multipart/form-data">
  <input type="checkbox" name="terms" checked> <input type="checkbox" name="news">
  <input type="hidden" name="twin" value="0"> <input type="checkbox" name="twin" value="1" checked>
  <select name="tags" multiple><option>a<option>b<option>c</select>
  <select name="none" multiple><option>a</select>
  <input type="file" name="photo"> <input type="datetime-local" name="at">
  <input type="number" name="age"> <input name="address[city]" value="Oslo">
  <button>Send</button></form>`;

it('reads what a real form submits', async () => {
  let deliver;
  const submitted = new Promise((resolve) => (deliver = resolve));
  const server = await serve(async (request, response) => {
    if (request.method === 'POST') {
      const body = Buffer.concat(await request.toArray());
      deliver(new Response(body, { headers: request.headers }).formData());
    }
    response.setHeader('content-type', 'text/html').end(FORM);
  });
  const browser = await launchChromium();
  onTestFinished(() => browser.close().then(server.close));
  const page = await browser.newPage();
  await page.goto(server.url);
  await page.selectOption('[name=tags]', ['a', 'c']);
  await page.fill('[name=at]', '2024-06-01T12:30');
  await page.click('button');

  expect(Profile.parse(await submitted, fromForm({ timeZone: 'Europe/Berlin' })).toJSON()).toEqual({
    terms: true,
    news: false,
    twin: true,
    tags: ['a', 'c'],
    none: [],
    at: '2024-06-01T10:30:00.000Z',
    address: { city: 'Oslo' },
  });
});

it('reads the untouched inputs of react-hook-form, and then the filled ones', async () => {
  const page = await openPage(`
    import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
    import { createElement as h, useState } from 'react';
    import { createRoot } from 'react-dom/client';
    import { useForm } from 'react-hook-form';
    import { Document, field, fromForm } from 'modelwright';
    class Order extends Document.with({
      extras: field.array(field.string()),
      gift: field.string().optional(),
      age: field.int().optional(),
      seenAt: field.date().optional(),
      scan: field.instance(File).optional(),
    }) {}
    function App() {
      const { register, handleSubmit } = useForm({ resolver: standardSchemaResolver(Order.schema(fromForm())) });
      const [sent, setSent] = useState();
      const submit = handleSubmit((order) => setSent({ ...order, scan: order.scan?.name }), setSent);
      return h('form', { onSubmit: submit },
        h('input', { type: 'checkbox', value: 'wrap', ...register('extras') }),
        h('input', { type: 'checkbox', value: 'card', ...register('gift') }),
        h('input', { type: 'number', ...register('age', { valueAsNumber: true }) }),
        h('input', { type: 'date', ...register('seenAt', { valueAsDate: true }) }),
        h('input', { type: 'file', ...register('scan') }),
        h('button'),
        sent && h('output', null, JSON.stringify(sent)));
    }
    createRoot(document.querySelector('main')).render(h(App));`);
  await page.click('button');
  expect(await page.textContent('output')).toBe('{"extras":[]}');
  await page.check('[name=extras]');
  await page.fill('[name=age]', '7');
  await page.setInputFiles('[name=scan]', {
    name: 'a.pdf',
    mimeType: 'application/pdf',
    buffer: Buffer.from('x'),
  });
  await page.click('button');
  expect(await page.getByText('wrap').textContent()).toBe(
    '{"extras":["wrap"],"age":7,"scan":"a.pdf"}',
  );
});
