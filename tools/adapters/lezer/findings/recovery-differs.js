// No bug, since Lezer promises no particular recovery: with a small bufferLength, breaking a
// DOCTYPE gives another tree than a fresh parse does. Exits 1 while that is so.
import { readFileSync } from 'node:fs';
import { TreeFragment } from '@lezer/common';
import { parser as defaultParser } from '@lezer/xml';

const parser = defaultParser.configure({ bufferLength: 16 });
const script = readFileSync(new URL('recovery-differs.jsonl', import.meta.url), 'utf8');
/** @type {string} */
const before = JSON.parse(script.split('\n')[0]).source;
const after = before.replace('<!DOCTYPE', '<DOCTYPE');

const fragments = TreeFragment.applyChanges(TreeFragment.addTree(parser.parse(before)), [
  { fromA: 1, toA: 2, fromB: 1, toB: 1 },
]);

const fresh = parser.parse(after).toString();
const incremental = parser.parse(after, fragments).toString();
console.log(`Fresh:       ...${fresh.slice(-160)}\nIncremental: ...${incremental.slice(-160)}`);
process.exitCode = fresh === incremental ? 0 : 1;
