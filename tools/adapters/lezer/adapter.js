// The adapter for @lezer/xml: every edit is parsed with the fragments of the tree before it.
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { parseArgs } from 'node:util';
import { Tree, TreeFragment } from '@lezer/common';
import { parser as defaultParser } from '@lezer/xml';
import { strictContext } from './strict-context.js';

/** @typedef {{start: number, end: number, text: string}} Edit */
/** @typedef {{name: string, span: number[], children?: TreeNode[]}} TreeNode */

/** @param {string} problem @returns {never} */
function failUsage(problem) {
  console.error(
    `${problem}\nOptions: --buffer-length N, --min-gap N, --recovery, --strict-context`,
  );
  process.exit(2);
}

/** @param {string} name @param {string} text */
function wholeNumber(name, text) {
  return /^\d+$/.test(text) ? Number(text) : failUsage(`--${name} takes a number, not "${text}"`);
}

function readOptions() {
  try {
    // Lezer's own 1024 and 128 reuse nothing in a document of up to 4,096 characters.
    const { values } = parseArgs({
      options: {
        'buffer-length': { type: 'string', default: '16' },
        'min-gap': { type: 'string', default: '16' },
        recovery: { type: 'boolean', default: false },
        'strict-context': { type: 'boolean', default: false },
      },
    });
    return {
      bufferLength: wholeNumber('buffer-length', values['buffer-length']),
      minGap: wholeNumber('min-gap', values['min-gap']),
      recovery: values.recovery,
      strictContext: values['strict-context'],
    };
  } catch (error) {
    return failUsage(String(error));
  }
}

const options = readOptions();
const stockParser = defaultParser.configure({ bufferLength: options.bufferLength });
const strictParser = stockParser.configure({ contextTracker: strictContext });

// Without reuse there is nothing to test, so it is counted and reported at the end.
const reuse = { edits: 0, editsWithReuse: 0, characters: 0, charactersReused: 0 };
/** @type {WeakSet<Tree>} */
const seen = new WeakSet();

/** @param {Tree} tree @returns {number} The characters under nodes that an earlier parse made. */
function noteNodes(tree) {
  if (seen.has(tree)) return tree.length;
  seen.add(tree);
  return tree.children.reduce(
    (sum, child) => sum + (child instanceof Tree ? noteNodes(child) : 0),
    0,
  );
}

class IncrementalParse {
  /** @param {import('@lezer/lr').LRParser} parser @param {string} source */
  constructor(parser, source) {
    this.parser = parser;
    this.tree = parser.parse(source);
    this.fragments = TreeFragment.addTree(this.tree);
  }

  /** @param {import('@lezer/common').ChangedRange} change @param {string} source After it. */
  update(change, source) {
    const fragments = TreeFragment.applyChanges(this.fragments, [change], options.minGap);
    this.tree = this.parser.parse(source, fragments);
    this.fragments = TreeFragment.addTree(this.tree, fragments);
  }
}

class Editor {
  /** @param {string} source @param {boolean} tagsEdits */
  constructor(source, tagsEdits) {
    this.source = source;
    this.shown = new IncrementalParse(options.strictContext ? strictParser : stockParser, source);
    this.strict = tagsEdits ? new IncrementalParse(strictParser, source) : undefined;
    noteNodes(this.shown.tree);
  }

  /** @param {Edit} edit */
  edit({ start, end, text }) {
    const change = { fromA: start, toA: end, fromB: start, toB: start + text.length };
    this.source = this.source.slice(0, start) + text + this.source.slice(end);
    this.shown.update(change, this.source);
    this.strict?.update(change, this.source);

    const reused = noteNodes(this.shown.tree);
    reuse.edits += 1;
    reuse.editsWithReuse += reused > 0 ? 1 : 0;
    reuse.characters += this.source.length;
    reuse.charactersReused += reused;
  }

  /**
   * The known bug has many symptoms, and other bugs could have the same ones. So it is recognised
   * by its cause: the same edits give another tree once it is fixed.
   */
  tags() {
    const differs = this.strict && this.strict.tree.toString() !== this.shown.tree.toString();
    return differs ? ['stale-context'] : [];
  }

  diagnostics() {
    /** @type {{message: string, span: number[]}[]} */
    const errors = [];
    this.shown.tree.iterate({
      enter({ type, from, to }) {
        if (type.isError) errors.push({ message: 'syntax error', span: [from, to] });
      },
    });
    return errors;
  }
}

/** @param {import('@lezer/common').TreeCursor} cursor @returns {TreeNode} */
function describe(cursor) {
  /** @type {TreeNode} */
  const node = { name: cursor.name, span: [cursor.from, cursor.to] };
  if (cursor.firstChild()) {
    node.children = [];
    do node.children.push(describe(cursor));
    while (cursor.nextSibling());
    cursor.parent();
  }
  return node;
}

function hello() {
  /** @type {{dependencies: Record<string, string>}} */
  const { dependencies } = JSON.parse(
    readFileSync(new URL('package.json', import.meta.url), 'utf8'),
  );
  return {
    lockstep: 1,
    name: 'lezer',
    version: `xml ${dependencies['@lezer/xml']}, lr ${dependencies['@lezer/lr']}`,
    can: ['edit'],
    shows: ['tree', 'spans', 'diagnostics'],
    promises: options.recovery ? ['recovery'] : [],
    offsets: 'utf-16',
  };
}

const editors = { live: new Editor('', false), fresh: new Editor('', false) };

/** @param {{op: string, editor: 'live' | 'fresh', source: string} & Edit} message */
function answer(message) {
  const editor = editors[message.editor];
  switch (message.op) {
    case 'hello':
      return hello();
    case 'load':
      editors[message.editor] = new Editor(
        message.source,
        message.editor === 'live' && !options.strictContext,
      );
      return {};
    case 'edit':
      editor.edit(message);
      return { tags: editor.tags() };
    case 'tree':
      return { tree: describe(editor.shown.tree.cursor()) };
    case 'diagnostics':
      return { diagnostics: editor.diagnostics() };
    default:
      return { error: `unknown op ${message.op}` };
  }
}

for await (const line of createInterface({ input: process.stdin })) {
  console.log(JSON.stringify(answer(JSON.parse(line))));
}
console.error(
  `Reused nodes in ${reuse.editsWithReuse} of ${reuse.edits} edits, ` +
    `covering ${reuse.charactersReused} of ${reuse.characters} characters.`,
);
