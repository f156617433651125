// Usage: node compare.js LOCKSTEP FOLDER PATCH...
//
// Applies each patch to the Sruja files in FOLDER twice over: by `lockstep apply`, and by giving its
// `--edits` to the text document that VS Code's language servers use. Exits 1 unless the bytes agree.
import { deepStrictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { readFileSync, readdirSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';

/** @typedef {import('vscode-languageserver-textdocument').TextEdit} TextEdit */

const BYTE_ORDER_MARK = '\uFEFF';

/**
 * An editor keeps a byte order mark out of the text, and saves it again.
 * @param {string} path
 * @param {string | undefined} contents
 * @param {TextEdit[]} edits
 * @returns {string}
 */
function applyAsClient(path, contents, edits) {
  if (contents === undefined) throw new Error(`${path} is edited, but does not exist`);
  const mark = contents.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '';
  const text = contents.slice(mark.length);
  const document = TextDocument.create(pathToFileURL(path).href, 'sruja', 1, text);
  return mark + TextDocument.applyEdits(document, edits);
}

/**
 * @typedef {{kind: 'create' | 'delete', uri: string}} FileOperation
 * @typedef {{textDocument: {uri: string}, edits: TextEdit[]}} DocumentEdit
 * @typedef {{changes: Record<string, TextEdit[]>}
 *   | {documentChanges: (FileOperation | DocumentEdit)[]}} WorkspaceEdit
 */

/**
 * @param {string} folder
 * @returns {Map<string, string>} The text of each file, by its path.
 */
function readFolder(folder) {
  const paths = readdirSync(folder).map((name) => realpathSync(join(folder, name)));
  return new Map(paths.map((path) => [path, readFileSync(path, 'utf8')]));
}

/**
 * @param {WorkspaceEdit} edit
 * @returns {(FileOperation | DocumentEdit)[]}
 */
function listChanges(edit) {
  if ('documentChanges' in edit) return edit.documentChanges;
  return Object.entries(edit.changes).map(([uri, edits]) => ({ textDocument: { uri }, edits }));
}

/**
 * @param {string} lockstep
 * @param {string} folder
 * @param {string} patch
 * @returns {number} How many edits there were.
 */
function compare(lockstep, folder, patch) {
  const words = ['apply', folder, 'patch.json'];
  writeFileSync('patch.json', patch);
  const edit = JSON.parse(execFileSync(lockstep, [...words, '--edits'], { encoding: 'utf8' }));
  const expected = readFolder(folder);
  let count = 0;
  for (const change of listChanges(edit)) {
    if ('edits' in change) {
      const path = fileURLToPath(change.textDocument.uri);
      expected.set(path, applyAsClient(path, expected.get(path), change.edits));
      count += change.edits.length;
    } else if (change.kind === 'create') {
      expected.set(fileURLToPath(change.uri), '');
    } else {
      expected.delete(fileURLToPath(change.uri));
    }
  }

  execFileSync(lockstep, [...words, '--inverse', 'inverse.json']);
  deepStrictEqual(readFolder(folder), expected, `The files differ after ${patch}`);
  if (count === 0) throw new Error(`No edits for ${patch}`);
  return count;
}

const [lockstep, folder, ...patches] = process.argv.slice(2);
let total = 0;
for (const patch of patches) {
  total += compare(lockstep, folder, patch);
  total += compare(lockstep, folder, readFileSync('inverse.json', 'utf8'));
}
console.log(`${patches.length} patches and their inverses agree, in ${total} edits.`);
