import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { expect, it, onTestFinished } from 'vitest';
import { bundle, launchChromium, serve } from '../support/chromium.js';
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
