// Opens the pages that report.sh wrote from disk, steps through them by keyboard, and reads them.
/* global Image, OffscreenCanvas */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { startBrowser } from '../../../../tools/adapters/svgedit/browser.js';

const folder = process.argv[2];
const { browser } = await startBrowser();
const page = await browser.newPage();

/** Errors, breaches of the page's policy, dialogs, and requests for anything else. @type {string[]} */
const problems = [];
page.on('pageerror', (error) => problems.push(error.message));
page.on('console', (message) => problems.push(message.text()));
page.on('dialog', (dialog) => dialog.dismiss().then(() => problems.push(dialog.message())));
page.on('request', (request) => {
  if (!/^data:|\/report\.html$/.test(request.url())) problems.push(request.url());
});

const open = (/** @type {string} */ bundle) =>
  page.goto(pathToFileURL(`${folder}/${bundle}/report.html`).href);
const textOf = (/** @type {string} */ selector) => page.innerText(selector);
const countOf = (/** @type {string} */ selector) => page.locator(selector).count();

/** @param {string} key @param {RegExp} title Of the step that it leads to. */
async function press(key, title) {
  await page.keyboard.press(key);
  assert.match(await textOf('#title'), title);
}

/** As the browser decodes it. @param {string} label @param {number} x @param {number} y */
function colorOf(label, x, y) {
  return page.locator(`svg[aria-label$="${label}"] image`).evaluate(
    async (shown, at) => {
      const image = new Image();
      image.src = shown.getAttribute('href') ?? '';
      await image.decode();
      const context = new OffscreenCanvas(1, 1).getContext('2d');
      context?.drawImage(image, -at.x, -at.y);
      return context?.getImageData(0, 0, 1, 1).data.join();
    },
    { x, y },
  );
}

await open('expect-tour');
assert.equal(await textOf('#invariant'), 'expect');
assert.ok((await textOf('.command')).endsWith(`/it'\\''s here/expect-tour'`));
assert.match(await textOf('#title'), /^Step 4: expect diagnostics: xml 0$/);
await press('ArrowRight', /expect diagnostics/);
await press('Home', /^Step 0: load/);
assert.equal(await colorOf('canvas', 20, 20), '255,0,0,255');
assert.equal(await countOf('#source .row'), 3);
assert.equal(await countOf('ins, del, .pointer'), 0);
assert.equal(await page.isVisible('#comparison'), false);

await press('ArrowRight', /^Step 1: drag <rect id="a"> from 20, 20 by 80, 30$/);
assert.equal(await colorOf('canvas', 20, 20), '0,0,0,0');
assert.match((await page.getAttribute('.pointer', 'transform')) ?? '', /^translate\(100.5 50.5\)/);
assert.equal(await page.getAttribute('.selected', 'd'), 'M80 30H120V70H80z');
assert.match(await textOf('ins'), /transform='translate\(80 30\)'/);
assert.match(await textOf('#details'), /OpeningTag[^]*set `transform` of <rect id="a">/);

await press('ArrowRight', /^Step 2: replace `red` with `blue`$/);
assert.equal(await colorOf('canvas', 100, 50), '0,0,255,255');
assert.deepEqual([await textOf('del'), await textOf('ins')], ['red', 'blue']);
assert.match(await textOf('#details'), /AttributeValue[^]*Diagnostics\s+none/);

await press('Shift+ArrowRight', /^Step 4: type .*key `g`$/);
assert.match(await textOf('#details'), /Diagnostics\s+\d+:\d+: /);
assert.equal(await textOf('ins.dirty'), 'g');
assert.equal(await textOf('#source-validity'), 'malformed');
assert.equal(await countOf('#timeline .malformed'), 2);
await press('ArrowLeft', /^Step 3: /);
await press('Shift+ArrowLeft', /^Step 2: /);
await page.click('#timeline li >> nth=1');
await press('ArrowDown', /^Step 2: /);
await press('End', /expect diagnostics/);
assert.equal(await countOf('[aria-selected=true]:last-child .failing'), 1);

await open('render-render');
assert.equal(await page.isVisible('#comparison'), true);
// Which pixel differs, and how, is up to the shrinker.
const manifest = JSON.parse(readFileSync(`${folder}/render-render/manifest.json`, 'utf8'));
const [x, y] = manifest.message.split('the first at ')[1].split(', ').map(Number);
const channelsOf = (/** @type {string} */ hex) => Buffer.from(hex.slice(1), 'hex').join();
assert.equal(await colorOf('Live', x, y), channelsOf(manifest.actual));
assert.equal(await colorOf('Reference', x, y), channelsOf(manifest.expected));
assert.equal(await colorOf('Diff', x, y), '255,0,255,255');

await open('expect-hostile');
for (const key of ['Home', 'ArrowRight', 'ArrowRight', 'ArrowRight']) {
  await page.keyboard.press(key);
  assert.equal(await countOf('img, [onload], [onerror]'), 0);
  assert.equal(await countOf('script'), 2);
}
assert.match(await page.title(), /^expect\/unmet/);
assert.match(await textOf('#summary'), /<script>alert\(3\)/);
assert.match(
  await textOf('#source'),
  /<script>document.title=2<\/script>.*alert\(2\)><text>\\u202e/,
);

await open('crash-crash');
assert.match(await textOf('#title'), /^Step 2: duplicate <\w+ id="\w+">$/);
assert.match(await textOf('#source-note'), /never ended/);
assert.equal(
  await textOf('#source'),
  readFileSync(`${folder}/crash-crash/source-before.svg`, 'utf8'),
);
assert.match(await textOf('#errors'), /Assertion/);

await open('tree-outside');
assert.match(await textOf('.command'), / --target COMMAND$/);
assert.equal(await page.isVisible('#canvas'), false);
assert.equal(await countOf('#source ins'), 1);
assert.equal(await page.isVisible('#trees .expected'), true);

await open('tree-words');
assert.equal(await countOf('#timeline .malformed'), 1);
assert.equal(await countOf('#trees .differs'), 1);
assert.match(await textOf('#trees .differs'), /"<img src=x>" word="/);
assert.match(await textOf('#summary'), /Expected\s+"<img src=x>" word=".*" in \/words/);
assert.equal(await countOf('img, wbr'), 0);
assert.ok((await countOf('#tree-rows tr')) < 10);
while ((await countOf('.fold')) > 0) await page.click('.fold button');
assert.ok((await countOf('#tree-rows tr')) > 60);
await press('ArrowLeft', /^Step 1: /);
assert.equal(await page.isVisible('#trees'), false);
assert.equal(await textOf('#source-validity'), 'malformed, so not compared');
assert.deepEqual(problems, []);

// Were markup ever to get in, the policy would keep it from running.
await page.evaluate(
  `document.body.insertAdjacentHTML('beforeend', '<b onclick="this.remove()">x</b>')`,
);
await page.click('b');
assert.equal(await countOf('b'), 1);
await browser.close();
