import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { expect, it, onTestFinished } from 'vitest';
import { bundle, launchChromium, openPage, serve } from '../support/chromium.js';
import { NameList } from './name-list.mjs';

it('renders a collection on the server, and follows its changes in the browser', async () => {
  const html = renderToString(createElement(NameList));
  expect(html).toBe('<button>Mary,Ada</button>');
  const script = await bundle(`
    import { createElement } from 'react';
    import { hydrateRoot } from 'react-dom/client';
    import { NameList } from './test/browser/name-list.mjs';
    hydrateRoot(document.querySelector('main'), createElement(NameList));`);
  const server = await serve(({ url }, response) =>
    url === '/app.js'
      ? response.setHeader('content-type', 'text/javascript').end(script)
      : response
          .setHeader('content-type', 'text/html')
          .end(`<main>${html}</main><script type="module" src="/app.js"></script>`),
  );
  const browser = await launchChromium();
  onTestFinished(() => browser.close().then(server.close));
  const page = await browser.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error));
  await page.goto(server.url);
  await page.click('button');
  await page.getByText('Ada,Mary').waitFor();
  expect(errors).toEqual([]);
});

it('renders only the changed row again after evolve', async () => {
  const page = await openPage(`
    import { createElement as h, memo, useState } from 'react';
    import { createRoot } from 'react-dom/client';
    import { Document, evolve, field } from 'modelwright';
    class Line extends Document.with({ sku: field.string(), count: field.int() }) {}
    class Order extends Document.with({ lines: field.array(Line) }) {}
    window.rendered = [];
    const Row = memo(({ line }) => (rendered.push(line.sku), h('p', null, line.sku + line.count)));
    function App() {
      const [order, setOrder] = useState(() => Order.parse({ lines: [...'abc'].map((sku) => ({ sku, count: 1 })) }));
      const add = () => setOrder(evolve(order, { lines: order.lines.with(1, evolve(order.lines[1], { count: 2 })) }));
      return [h('button', { key: '', onClick: add }), ...order.lines.map((line) => h(Row, { key: line.sku, line }))];
    }
    createRoot(document.querySelector('main')).render(h(App));`);
  await page.click('button');
  await page.getByText('b2').waitFor();
  expect(await page.evaluate('rendered')).toEqual(['a', 'b', 'c', 'b']);
});
