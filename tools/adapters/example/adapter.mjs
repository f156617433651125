// An adapter to copy from: a toy editor that keeps its tokens from one edit to the next, and the
// messages of docs/adapters.md around it. With --bug, it keeps one token too many.
import { createInterface } from 'node:readline';

/** @typedef {{start: number, text: string}} Token */
/** @typedef {{start: number, end: number, text: string}} Edit */
/** @typedef {{name: string, span: number[], children: (TreeNode | string)[]}} TreeNode */

const hasBug = process.argv.includes('--bug');

// A comment, a tag or some text. The first two may be unfinished.
const TOKEN = /<!--.*?(?:-->|$)|<[^<>]*>?|[^<]+/gs;

/** @param {Token} token */
const endOf = (token) => token.start + token.text.length;

class Editor {
  source = '';
  /** @type {Token[]} */ tokens = [];
  /** @type {Edit[]} */ undos = [];
  /** @type {Edit[]} */ redos = [];

  /** @param {Edit} edit @returns {Edit} The edit that takes it back. */
  apply({ start, end, text }) {
    const removed = this.source.slice(start, end);
    this.source = this.source.slice(0, start) + text + this.source.slice(end);

    // A token that ends just where the edit starts may now run on, so it has to be read again.
    const before = this.tokens.filter((old) => (hasBug ? endOf(old) <= start : endOf(old) < start));
    const after = this.tokens
      .filter((old) => old.start >= end)
      .map((old) => ({ start: old.start + text.length - removed.length, text: old.text }));
    this.tokens = this.readBetween(before, after);
    return { start, end: start + text.length, text: removed };
  }

  /**
   * Reads on until a token starts where an old one does.
   * @param {Token[]} before @param {Token[]} after
   */
  readBetween(before, after) {
    const tokens = [...before];
    const from = before.length > 0 ? endOf(before[before.length - 1]) : 0;
    for (const match of this.source.slice(from).matchAll(TOKEN)) {
      const start = from + match.index;
      const rejoined = after.findIndex((old) => old.start === start);
      if (rejoined >= 0) return tokens.concat(after.slice(rejoined));
      tokens.push({ start, text: match[0] });
    }
    return tokens;
  }

  /** Undo or redo. @param {Edit[]} from @param {Edit[]} to */
  travel(from, to) {
    const edit = from.pop();
    if (!edit) return { refused: 'the history ends here' };
    to.push(this.apply(edit));
    return {};
  }

  tree() {
    /** @type {TreeNode[]} */
    const open = [{ name: '#document', span: [0, this.source.length], children: [] }];
    for (const token of this.tokens) {
      const parent = open[open.length - 1];
      const name = /^<([^\s!?/>]+)/.exec(token.text)?.[1];
      if (name) {
        const node = { name, span: [token.start, endOf(token)], children: [] };
        parent.children.push(node);
        if (!token.text.endsWith('/>')) open.push(node);
      } else if (token.text.startsWith('</') && open.length > 1) {
        parent.span[1] = endOf(token);
        open.pop();
      } else {
        parent.children.push(token.text);
      }
    }
    return open[0];
  }
}

const editors = { live: new Editor(), fresh: new Editor() };

/** @param {{op: string, editor: 'live' | 'fresh', source: string} & Edit} message */
function answer(message) {
  const editor = editors[message.editor];
  switch (message.op) {
    case 'hello':
      return {
        lockstep: 1,
        name: 'example',
        can: ['edit', 'undo'],
        shows: ['tree', 'spans', 'source'],
        promises: ['formatting', 'recovery'],
        offsets: 'utf-16',
      };
    case 'load':
      editors[message.editor] = new Editor();
      editors[message.editor].apply({ start: 0, end: 0, text: message.source });
      return {};
    case 'edit':
      editor.undos.push(editor.apply(message));
      editor.redos = [];
      return {};
    case 'undo':
      return editor.travel(editor.undos, editor.redos);
    case 'redo':
      return editor.travel(editor.redos, editor.undos);
    case 'tree':
      return { tree: editor.tree() };
    case 'source':
      return { source: editor.source };
    default:
      return { error: `unknown op ${message.op}` };
  }
}

for await (const line of createInterface({ input: process.stdin })) {
  console.log(JSON.stringify(answer(JSON.parse(line))));
}
