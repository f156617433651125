// An adapter for a language of words, in which "(" is an error. It has a bug that needs a large
// document and a malformed step, so that shrinking keeps both: an edit that repairs a long text
// leaves the old tree. Its nodes look like markup, which a page must show as text.
import { createInterface } from 'node:readline';

const LONG = 60;

/** @param {string} source */
function parse(source) {
  if (source.includes('(')) return null;
  const words = source.match(/\S+/g) ?? [];
  const children = words.map((word) => ({ name: '<img src=x>', attributes: { word } }));
  return { name: 'words', children };
}

/** @type {Record<string, {source: string, tree: ReturnType<typeof parse>}>} */
const editors = {};

/** @param {{op: string, editor: string, source: string, start: number, end: number, text: string}} request */
function answer({ op, editor, source, start, end, text }) {
  if (op === 'hello')
    return { lockstep: 1, name: 'words', can: ['edit'], shows: ['tree'], offsets: 'utf-16' };
  if (op === 'load') editors[editor] = { source, tree: parse(source) };
  const state = editors[editor];
  if (op === 'edit') {
    const keepsTree = !parse(state.source) && (state.tree?.children.length ?? 0) >= LONG;
    state.source = state.source.slice(0, start) + text + state.source.slice(end);
    if (!keepsTree) state.tree = parse(state.source) ?? state.tree;
  }
  return op === 'tree' ? { tree: state.tree } : {};
}

for await (const line of createInterface({ input: process.stdin }))
  console.log(JSON.stringify(answer(JSON.parse(line))));
