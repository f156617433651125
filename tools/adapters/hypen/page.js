// Hypen's DOM renderer in a jsdom window, which loads nothing that a document names.
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { JSDOM } from 'jsdom';

/** @typedef {import('@hypen-space/web/dom').DOMRenderer} Renderer */
/** @typedef {Parameters<Renderer['applyPatches']>[0][number]} Patch */

// The renderer expects a browser's globals, so it runs inside the window, as one script.
const bundle = buildSync({
  stdin: {
    contents: "export { DOMRenderer } from '@hypen-space/web/dom';",
    resolveDir: fileURLToPath(new URL('.', import.meta.url)),
  },
  bundle: true,
  format: 'iife',
  globalName: 'Hypen',
  logLevel: 'error',
  write: false,
});
const { window } = new JSDOM('<!DOCTYPE html>', {
  pretendToBeVisual: true,
  runScripts: 'outside-only',
});
const DOMRenderer = /** @type {typeof import('@hypen-space/web/dom').DOMRenderer} */ (
  window.eval(`${bundle.outputFiles[0].text}; Hypen.DOMRenderer`)
);

/** Takes the place of the one before. @returns {{renderer: Renderer, root: HTMLElement}} */
export function openRenderer() {
  const root = window.document.createElement('div');
  window.document.body.replaceChildren(root);
  return { renderer: new DOMRenderer(root, { dispatchAction() {} }), root };
}
