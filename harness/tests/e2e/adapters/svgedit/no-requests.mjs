// The SVG-Edit adapter's browser reaches no server but its own, whatever a document refers to.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { startBrowser } from '../../../../../tools/adapters/svgedit/browser.js';
import { Tab } from '../../../../../tools/adapters/svgedit/tab.js';

/** @typedef {import('../../../../../tools/adapters/svgedit/tab.js').Message} Message */

let connections = 0;
const bystander = createServer((_, response) => response.end()).unref();
bystander.on('connection', () => (connections += 1));
await once(bystander.listen(0, '127.0.0.1'), 'listening');
const { port } = /** @type {import('node:net').AddressInfo} */ (bystander.address());
const url = `http://127.0.0.1:${port}/`;

const source = `<svg xmlns="http://www.w3.org/2000/svg" width="100" height="100">
  <style>@import url(${url}sheet); @font-face { font-family: far; src: url(${url}font) }
    text { font-family: far; cursor: url(${url}cursor), auto }</style>
  <image href="${url}image" width="50" height="50"/>
  <a href="${url}link"><rect x="50" width="50" height="50"/></a><text y="80">far</text></svg>`;

const { browser, origin } = await startBrowser();
const tab = await Tab.open(browser, origin);
await tab.reset();
for (const op of ['load', 'press', 'release', 'pixels']) {
  const message = /** @type {Message} */ ({
    op,
    source,
    canvas: [100, 100],
    at: [75, 25],
  });
  assert.deepEqual(Object.keys(await tab.answer(message)), op === 'pixels' ? ['png'] : []);
}
// The page's policy does not cover leaving the page; the proxy does.
await tab.page.goto(url).catch(() => {});
await browser.close();
assert.equal(connections, 0);

await fetch(url);
assert.equal(connections, 1);
