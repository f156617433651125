// Making elements. Strings only ever become text nodes, so a document's markup cannot run.
// The page's scripts are joined into one, in the order that page.cmake gives.
/* exported byId, make, showText, showRows, markDifference */
'use strict';

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} tag @param {string} className @param {(Node | string)[]} children */
function make(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

/** An element with nothing to say is hidden. @param {string} id @param {string} text */
function showText(id, text) {
  byId(id).textContent = text;
  byId(id).hidden = text === '';
}

/**
 * Fills a description list, leaving out the rows that are empty.
 * @param {string} id
 * @param {Record<string, (Node | string)[]>} rows
 */
function showRows(id, rows) {
  const filled = Object.entries(rows).filter(([, content]) => content.length > 0);
  byId(id).replaceChildren(
    ...filled.flatMap(([label, content]) => [make('dt', '', label), make('dd', '', ...content)]),
  );
}

/** Marks the words in which it differs. @param {string} text @param {string} other */
function markDifference(text, other) {
  if (text === '') return [];
  const [ours, theirs] = [text, other].map((whole) => whole.match(/\w+|./gsu) ?? []);
  const most = Math.min(ours.length, theirs.length);
  let start = 0;
  while (start < most && ours[start] === theirs[start]) start += 1;
  let tail = 0;
  while (start + tail < most && ours.at(-1 - tail) === theirs.at(-1 - tail)) tail += 1;
  if (start + tail === 0) return [make('code', '', text)];
  const end = ours.length - tail;
  const marked = make('mark', '', ours.slice(start, end).join(''));
  return [make('code', '', ours.slice(0, start).join(''), marked, ours.slice(end).join(''))];
}
