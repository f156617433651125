// Runs in the page: the least of an application around svgcanvas, and the messages that it takes.
import SvgCanvas from '../svgcanvas.js';
import { HistoryTags } from './history-tags.js';
import { DIGITS, describe, nodesOf, unwrapped } from './tree.js';

/**
 * Each op has only some of these.
 * @typedef {object} Message
 * @property {string} op
 * @property {string} source
 * @property {number[]} canvas
 * @property {number[]} at
 * @property {boolean} shift
 * @property {number} zoom
 * @property {number[]} pan
 * @property {number[]} nodes
 * @property {string} to
 */

const CONFIG = {
  initFill: { color: 'FFFFFF', opacity: 1 },
  initStroke: { color: '000000', opacity: 1, width: 1 },
  initOpacity: 1,
  imgPath: '/images',
  baseUnit: 'px',
};

// The whole document is the work area, so that a drag may leave the window and still be released.
const workArea = document.documentElement;
workArea.id = 'svgcanvas';
// Handles are neither painted nor grabbed: a drag is always a move or a marquee.
document.head.appendChild(document.createElement('style')).textContent = `
  html { overflow: clip; }
  #svgroot { position: fixed; left: 0; top: 0; }
  #canvasBackground, #selectorParentGroup, #selectorParentGroup * {
    visibility: hidden !important;
    pointer-events: none !important;
  }`;

/** @type {SvgCanvas} */
let canvas;
let source = '';
let historyTags = new HistoryTags();
let isDragging = false;

/** What the editor's own event handlers have thrown. @type {string[]} */
const thrown = [];
window.addEventListener('error', (event) => thrown.push(event.error?.stack ?? event.message));

/** A load catches its own exceptions, and only logs them. @type {Error | undefined} */
let lastLogged;
console.error = (...parts) => {
  lastLogged = parts.find((part) => part instanceof Error) ?? lastLogged;
};

const selected = () => canvas.getSelectedElements().filter((element) => element !== null);

/** A click selects a child of the current layer, whole. @param {Element | null} element */
function selectable(element) {
  const layer = canvas.getCurrentDrawing().getCurrentLayer();
  while (element && element.parentNode !== layer) element = element.parentElement;
  if (element?.tagName === 'a' && element.childNodes.length === 1)
    element = element.firstElementChild;
  return element instanceof SVGGraphicsElement && element.tagName !== 'defs' ? element : null;
}

/** @param {number} zoom @param {number[]} pan */
function setView(zoom, [x, y]) {
  canvas.setZoom(zoom);
  canvas.updateCanvas(canvas.contentW * zoom, canvas.contentH * zoom);
  canvas.getSvgRoot().style.cssText = `left: ${x}px; top: ${y}px`;
}

/** @param {string} text */
function isSvg(text) {
  const parsed = new DOMParser().parseFromString(text, 'image/svg+xml');
  return parsed.documentElement instanceof SVGSVGElement && !parsed.querySelector('parsererror');
}

/** @param {Message} message */
function load(message) {
  canvas?.getSvgRoot().remove();
  sessionStorage.clear();
  lastLogged = undefined;
  historyTags = new HistoryTags();
  canvas = new SvgCanvas(workArea, { ...CONFIG, dimensions: message.canvas });
  canvas.textActions.setInputElem(document.createElement('input'));
  canvas.setSvgOption('round_digits', DIGITS);
  if (canvas.setSvgString(message.source, true)) return setView(1, [0, 0]);
  // A refusal would say that the source is invalid, and so excuse the editor from every comparison.
  if (isSvg(message.source)) throw lastLogged ?? new Error('setSvgString returned false');
  return 'not well-formed SVG';
}

/** @param {Message} message */
function select(message) {
  const nodes = nodesOf(canvas);
  const elements = message.nodes.map((number) => selectable(nodes[number] ?? null));
  if (elements.includes(null)) return 'only shapes of the current layer can be selected';
  return canvas.selectOnly(elements.filter((element) => element !== null));
}

/** @param {Message} message */
function nudge({ to }) {
  const dx = { left: -1, right: 1 }[to] ?? 0;
  const dy = { up: -1, down: 1 }[to] ?? 0;
  canvas.moveSelectedElements(dx, dy);
}

/** @param {Message} message */
function reorder({ to }) {
  if (to === 'front') canvas.moveToTopSelectedElement();
  else if (to === 'back') canvas.moveToBottomSelectedElement();
  else canvas.moveUpDownSelected(to === 'forward' ? 'Up' : 'Down');
}

/** @typedef {(message: Message) => string | void} Action It returns why, if it refuses. */

/** @param {number} least @param {number} most @param {Action} action @returns {Action} */
function onSelection(least, most, action) {
  return (message) => {
    const count = selected().length;
    return count >= least && count <= most ? action(message) : `not offered with ${count} selected`;
  };
}

// The real mouse has already done its work when one of its messages arrives.
const afterMouse = () => {};

/** @type {Record<string, Action>} */
const ACTIONS = {
  load,
  select,
  press: afterMouse,
  move: afterMouse,
  release: afterMouse,
  view: ({ zoom, pan }) => setView(zoom, pan),
  undo: () => (canvas.undoMgr.getUndoStackSize() > 0 ? canvas.undoMgr.undo() : 'nothing to undo'),
  redo: () => (canvas.undoMgr.getRedoStackSize() > 0 ? canvas.undoMgr.redo() : 'nothing to redo'),
  paste: () => canvas.pasteElements('in_place'),
  delete: onSelection(1, Infinity, () => canvas.deleteSelectedElements()),
  copy: onSelection(1, Infinity, () => canvas.copySelectedElements()),
  cut: onSelection(1, Infinity, () => canvas.cutSelectedElements()),
  duplicate: onSelection(1, Infinity, () => canvas.cloneSelectedElements(20, 20)),
  nudge: onSelection(1, Infinity, nudge),
  group: onSelection(2, Infinity, () => canvas.groupSelectedElements()),
  ungroup: onSelection(1, 1, () => canvas.ungroupSelectedElement()),
  reorder: onSelection(1, 1, reorder),
};

/** @param {(Element | null)[]} elements */
function numbersOf(elements) {
  const nodes = nodesOf(canvas);
  return elements
    .map((element) => (element ? nodes.indexOf(unwrapped(element)) : -1))
    .map((number) => (number < 0 ? null : number));
}

/** The screenshot is taken from outside, once this returns. */
async function awaitImages() {
  /** @type {NodeListOf<SVGImageElement & {decode(): Promise<void>}>} */
  const images = canvas.getSvgContent().querySelectorAll('svg image');
  await Promise.allSettled([...images].map((image) => image.decode()));
  return {};
}

/** @type {Record<string, (message: Message) => object>} */
const QUESTIONS = {
  source: () => ({ source }),
  tree: () => ({ tree: describe(canvas) }),
  selection: () => ({ selection: numbersOf(selected()) }),
  hit: ({ at: [x, y] }) => ({ node: numbersOf([selectable(document.elementFromPoint(x, y))])[0] }),
  pixels: awaitImages,
};

/**
 * The browser holds a computed transform more exactly than it writes it, which can show at the
 * edges of a shape. This makes it use what it wrote.
 */
function roundTransforms() {
  for (const element of canvas.getSvgContent().querySelectorAll('[transform]')) {
    const written = element.getAttribute('transform') ?? '';
    element.setAttribute('transform', '');
    element.setAttribute('transform', written);
  }
}

/** The command that the action would undo or redo. @param {string} op */
function commandOf(op) {
  if (op === 'undo') return canvas.undoMgr.getNextUndoCommandText();
  return op === 'redo' ? canvas.undoMgr.getNextRedoCommandText() : '';
}

/** The cases that svgcanvas handles apart when it folds a drag into a shape's attributes. */
function dropTags() {
  /** @param {string} selector */
  const has = (selector) => selected().some((element) => element.matches(selector));
  if (has('ellipse[rx="0"], ellipse[ry="0"]')) return ['zero-radius'];
  if (has('[transform*="rotate"]')) return ['rotated'];
  return has('line') ? ['line'] : [];
}

/** @param {Message} message */
function act(message) {
  const { op } = message;
  const command = commandOf(op);
  const refused = ACTIONS[op](message);
  if (typeof refused === 'string') return { refused };
  // Saving tidies the drawing. So it is done once after each action, as for a source pane, and
  // the order of questions changes nothing.
  source = canvas.getSvgString();
  if (thrown.length > 0) return { error: thrown.splice(0)[0] };

  const position = canvas.undoMgr.getUndoStackSize();
  const tags = command ? historyTags.tags(command, position, source) : [];
  if (op === 'release') tags.push(...dropTags());
  isDragging = op === 'press' || (isDragging && op !== 'release');
  if (!isDragging) {
    historyTags.note(position, canvas.undoMgr.getRedoStackSize(), source);
    roundTransforms();
  }
  return tags.length > 0 ? { tags } : {};
}

/** @param {Message} message @returns {Promise<string>} The answer, as JSON. */
export async function answer(message) {
  if (message.op in QUESTIONS) return JSON.stringify(await QUESTIONS[message.op](message));
  return JSON.stringify(
    message.op in ACTIONS ? act(message) : { error: `unknown op ${message.op}` },
  );
}
