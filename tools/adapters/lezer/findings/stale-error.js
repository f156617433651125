// The bug of stale-close-tag.js, in a source that is malformed: an element that was closed for
// want of its close tag is reused where nothing closes it, and the error goes unreported.
import { TreeFragment } from '@lezer/common';
import { parser } from '@lezer/xml';

const shapes = '<rect width="10"/>'.repeat(300);
const before = `<svg>${shapes}<g>${shapes}</svg>`;
const after = `<svg></svg>${shapes}<g>${shapes}</svg>`;

const fragments = TreeFragment.applyChanges(TreeFragment.addTree(parser.parse(before)), [
  { fromA: 5, toA: 5, fromB: 5, toB: 11 },
]);

/** @param {import('@lezer/common').Tree} tree */
const countErrors = (tree) => tree.toString().split('⚠').length - 1;

const fresh = countErrors(parser.parse(after));
const incremental = countErrors(parser.parse(after, fragments));
console.log(`Error nodes: ${fresh} in a fresh parse, and ${incremental} in an incremental one.`);
process.exitCode = fresh === incremental ? 0 : 1;
