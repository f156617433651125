// `markform` must read from what `lockstep apply` wrote the values that were set.
// Usage: interoperate.js LOCKSTEP [FORM...], in a scratch folder. Its own examples are always used.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { examples, fieldsOf, parseForm, valueOf } from './oracle.js';
import { valueFor } from './values.js';

// Longer forms get only the first tests, to keep this quick.
const LONG_FORM = 7000;

const [lockstep, ...givenForms] = process.argv.slice(2);
let valueCount = 0;

/**
 * @param {string} source
 * @param {object[]} patches
 * @param {string[]} options
 * @returns {import('./oracle.js').Parsed}
 */
function applyAndRead(source, patches, ...options) {
  writeFileSync('in.form.md', source);
  writeFileSync('patches.json', JSON.stringify(patches));
  execFileSync(lockstep, ['apply', 'in.form.md', 'patches.json', '-o', 'out.form.md', ...options]);
  return parseForm(readFileSync('out.form.md', 'utf8'));
}

/**
 * @param {string} source
 * @param {import('./oracle.js').Field[]} fields
 * @param {number} turn
 * @param {string[]} options
 */
function setEveryField(source, fields, turn, ...options) {
  const patches = fields.map((field, i) => ({
    op: `set_${field.kind}`,
    fieldId: field.id,
    value: valueFor(field, turn + i),
  }));
  const read = applyAndRead(source, patches, ...options);
  for (const { fieldId, value } of patches) assert.deepEqual(valueOf(read, fieldId), value);
  assert.equal(fieldsOf(read).length, fields.length);
  valueCount += patches.length;
}

/**
 * @param {string} source
 * @param {import('./oracle.js').Field[]} fields At least three.
 */
function rearrange(source, fields) {
  const [moved, removed, ...others] = fields.map((field) => field.id);
  const label = 'A "label" with \\ and -->';
  const note = { ref: 'added', role: 'user', text: 'Noted.' };
  const read = applyAndRead(source, [
    { op: 'move_field', fieldId: moved, after: others[0] },
    { op: 'remove_field', fieldId: removed },
    { op: 'add_field', before: moved, field: { kind: 'url', id: 'added', label } },
    { op: 'skip_field', fieldId: 'added', role: 'user', reason: 'Not (yet) known' },
    { op: 'abort_field', fieldId: moved, role: 'user' },
    { op: 'add_note', ...note },
  ]);
  const ids = fieldsOf(read).map((field) => field.id);
  assert.deepEqual(ids, [others[0], 'added', moved, ...others.slice(1)]);
  assert.equal(fieldsOf(read)[1].label, label);
  assert.deepEqual(read.responsesByFieldId.added, { state: 'skipped', reason: 'Not (yet) known' });
  assert.equal(read.responsesByFieldId[moved].state, 'aborted');
  assert.deepEqual({ ...read.notes.at(-1), id: '' }, { ...note, id: '' });
}

const exampleForms = readdirSync(examples, { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.form.md'))
  .map((path) => join(examples, path));
const forms = [...givenForms, ...exampleForms.sort()];

for (const [turn, path] of forms.entries()) {
  console.log(path);
  const source = readFileSync(path, 'utf8');
  const fields = fieldsOf(parseForm(source));
  setEveryField(source, fields, turn);
  // With CRLF, `markform` finds no bare checkboxes, and no comment tags after a form's own fences.
  if (fields.length > 1 && source.includes('{% form'))
    setEveryField(source.replaceAll('\n', '\r\n'), fields, turn + 1);
  if (source.length > LONG_FORM) continue;
  setEveryField(source, fields, turn + 2, '--normalize');
  setEveryField(source, fields, turn + 3, '--canonical');
  if (fields.length >= 3) rearrange(source, fields);
}
console.log(`markform read back ${valueCount} values from ${forms.length} forms.`);
