// A fix for the bug in findings/stale-close-tag.js, so that a campaign can look behind it.
// @lezer/xml tracks which elements are open, but lets a node be reused among other ones.
import { ContextTracker } from '@lezer/lr';
import { parser } from '@lezer/xml';

/** @typedef {{name: string, parent: OpenElement} | null} OpenElement */

/** @param {OpenElement} innermost */
function hashNames(innermost) {
  let hash = 0;
  for (let open = innermost; open; open = open.parent) {
    for (const letter of `${open.name}/`) hash = (hash * 31 + letter.charCodeAt(0)) % 0x3fffffff;
  }
  return hash;
}

// The grammar's own tracker is not a public member.
const own = Reflect.get(parser, 'context');

// Copied and not constructed: the constructor would wrap its functions a second time, and they
// would then read tag names at the wrong position.
/** @type {ContextTracker<OpenElement>} */
export const strictContext = Object.assign(Object.create(ContextTracker.prototype), own, {
  hash: hashNames,
  strict: true,
});
