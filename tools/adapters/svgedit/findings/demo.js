// svgcanvas set up as in its own demo, with its default options and nothing of the adapter's page.
import { startBrowser } from '../browser.js';

/** @typedef {import('../svgcanvas.js').default} SvgCanvas */

const { browser, origin } = await startBrowser();
export const page = await browser.newPage();
await page.goto(origin);

/** What the library's event handlers throw. @type {string[]} */
export const errors = [];
page.on('pageerror', (error) => errors.push(error.message));

export const canvas = await page.evaluateHandle(async (url) => {
  const container = document.body.appendChild(document.createElement('div'));
  container.id = 'svgcanvas';
  /** @type {typeof import('../svgcanvas.js')} */
  const library = await import(url);
  const made = new library.default(container, {
    initFill: { color: 'FFFFFF', opacity: 1 },
    initStroke: { color: '000000', opacity: 1, width: 1 },
    dimensions: [200, 200],
    baseUnit: 'px',
  });
  made.textActions.setInputElem(document.createElement('input'));
  return made;
}, '/svgcanvas.js');

/** @param {string} source */
export function loadSource(source) {
  return canvas.evaluate((it, text) => {
    it.setSvgString(text, true);
    it.updateCanvas(200, 200);
  }, source);
}

/** @param {string} content What goes into a page of 200 by 200. */
export const load = (content) =>
  loadSource(`<svg xmlns="http://www.w3.org/2000/svg" width="200" height="200">${content}</svg>`);

export const save = () => canvas.evaluate((it) => it.getSvgString());

export const undo = () => canvas.evaluate((it) => it.undoMgr.undo());

/** @param {string[]} ids */
export const select = (...ids) =>
  canvas.evaluate((it, names) => {
    it.selectOnly(names.flatMap((name) => document.getElementById(name) ?? []));
  }, ids);

/** @param {number} x @param {number} y @param {number} dx @param {number} dy */
export async function drag(x, y, dx, dy) {
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + dx, y + dy);
  await page.mouse.up();
}

/** Exits 1 while the bug is there. @param {unknown} expected @param {unknown} actual */
export async function conclude(expected, actual) {
  console.log(`Expected: ${expected}\nActual:   ${actual}`);
  process.exitCode = String(expected) === String(actual) ? 0 : 1;
  await browser.close();
}
