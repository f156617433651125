// Lezer alone, with its default settings. Type a close tag, then the open tag that it needs: the
// source is well-formed, but the close tag stays mismatched. Exits 1 while that is so.
import { TreeFragment } from '@lezer/common';
import { parser } from '@lezer/xml';

// Long enough for Lezer to reuse nodes.
const shapes = '<rect width="10"/>'.repeat(300);
const before = `<svg>${shapes}</g>${shapes}</svg>`;
const after = `<svg><g>${shapes}</g>${shapes}</svg>`;

const fragments = TreeFragment.applyChanges(TreeFragment.addTree(parser.parse(before)), [
  { fromA: 5, toA: 5, fromB: 5, toB: 8 },
]);

/** @param {import('@lezer/common').Tree} tree */
const closeTagIn = (tree) => tree.resolve(after.indexOf('</g>'), 1).parent?.name;

const fresh = closeTagIn(parser.parse(after));
const incremental = closeTagIn(parser.parse(after, fragments));
console.log(`</g> is a ${fresh} in a fresh parse, and a ${incremental} in an incremental one.`);
process.exitCode = fresh === incremental ? 0 : 1;
