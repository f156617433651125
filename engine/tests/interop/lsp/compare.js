// Usage: node compare.js LOCKSTEP FOLDER PATCH...
//
// Applies each patch to the Sruja files in FOLDER twice over: by `lockstep apply`, and by giving its
// `--edits` to the text document that VS Code's language servers use. Exits 1 unless the bytes agree.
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
 * @param {TextEdit[]} edits
 * @returns {Buffer}
 */
function applyAsClient(path, edits) {
  const contents = readFileSync(path, 'utf8');
  const mark = contents.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '';
  const text = contents.slice(mark.length);
  const document = TextDocument.create(pathToFileURL(path).href, 'sruja', 1, text);
  return Buffer.from(mark + TextDocument.applyEdits(document, edits));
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
  /** @type {{changes: Record<string, TextEdit[]>}} */
  const { changes } = JSON.parse(
    execFileSync(lockstep, [...words, '--edits'], { encoding: 'utf8' }),
  );
  const edits = new Map(Object.entries(changes).map(([uri, list]) => [fileURLToPath(uri), list]));
  const expected = readdirSync(folder)
    .map((name) => realpathSync(join(folder, name)))
    .map((path) => ({ path, bytes: applyAsClient(path, edits.get(path) ?? []) }));

  execFileSync(lockstep, [...words, '--inverse', 'inverse.json']);
  for (const { path, bytes } of expected) {
    if (!bytes.equals(readFileSync(path))) throw new Error(`${path} differs after ${patch}`);
  }
  const count = [...edits.values()].flat().length;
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
