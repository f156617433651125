// Making elements. Strings only ever become text nodes, so a document's markup cannot run.
// The page's scripts are joined into one, in the order that page.cmake gives.
/* exported byId, make, showText, showRows */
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
