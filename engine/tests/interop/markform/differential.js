// Generated patches go through both `markform` and `lockstep apply`. We must take what it takes,
// to the same effect, and it must parse whatever we write.
// Usage: differential.js LOCKSTEP, in a scratch folder.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { drawAnswer, drawForm, drawRestructuring, writeField } from './generate.js';
import { applyPatches, fieldsOf, parseForm, serializeForm, valueOf } from './oracle.js';
import { chance, effort, pick } from './random.js';

/**
 * @typedef {import('./oracle.js').Parsed} Parsed
 * @typedef {import('./generate.js').Patch} Patch
 */

const lockstep = process.argv[2];
const counts = { patches: 0, written: 0, compared: 0, refused: 0 };

/**
 * @param {string} source
 * @returns {Parsed | undefined}
 */
function tryParsing(source) {
  try {
    return parseForm(source);
  } catch {
    return undefined;
  }
}

/**
 * @param {string} source
 * @returns {{ tag: string, id: string }[]} Empty if Lockstep finds it malformed.
 */
function describe(source) {
  const { status, stdout } = spawnSync(lockstep, ['describe', '-'], { input: source });
  return status === 0 ? JSON.parse(stdout.toString()).tags : [];
}

/**
 * @param {Parsed} form
 * @returns {string[]}
 */
function idsOf(form) {
  return [...fieldsOf(form), ...form.notes].map(({ id }) => id).sort();
}

/**
 * The package seldom throws when it loses its way. It finds fewer tags.
 * @param {string} source
 * @returns {Parsed | undefined} Only if both readers find the same fields, options and notes.
 */
function readInBoth(source) {
  const form = tryParsing(source);
  const ours = describe(source).filter(({ tag }) => tag === 'field' || tag === 'note');
  const hasOptions = form && fieldsOf(form).every(({ options }) => (options?.length ?? 2) === 2);
  const ids = ours.map(({ id }) => id).sort();
  return hasOptions && isDeepStrictEqual(idsOf(form), ids) ? form : undefined;
}

/**
 * @param {Parsed} form
 * @returns {unknown[][]} Each field's id, state and value.
 */
function answersOf(form) {
  return fieldsOf(form)
    .map(({ id }) => [id, form.responsesByFieldId[id].state, valueOf(form, id)])
    .sort();
}

/**
 * @param {string} source
 * @param {Patch} patch
 * @returns {Parsed | undefined} The package's own result as it reads back, if it takes the patch.
 */
function applyInPackage(source, patch) {
  try {
    const form = parseForm(source);
    if (applyPatches(form, [patch]).applyStatus !== 'applied') return undefined;
    const read = parseForm(serializeForm(form, { preserveContent: false }));
    return isDeepStrictEqual(idsOf(read), idsOf(form)) ? read : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Where the package takes a patch only to lose or garble its value, we refuse it or differ.
 * @param {Patch} patch
 * @returns {boolean}
 */
function isGarbledByPackage({ op, value, text }) {
  const given = JSON.stringify(value ?? text ?? null);
  // Its own reader takes such a line for the end of the fence.
  if (given.includes('    ```')) return true;
  // It counts a blank string as an answer.
  if (typeof value === 'string' && value !== '' && value.trim() === '') return true;
  if (op === 'set_number') return ['"twelve"', 'true'].includes(given);
  if (op === 'set_year') return ['"twelve"', 'true', '"1e3"', '"0x1F"'].includes(given);
  if (op === 'add_note') return /\{%|<!--|```|~~~/.test(given);
  if (op.startsWith('delete_')) return value === null;
  // It escapes no markup in a cell, and a sentinel is no value.
  return op.endsWith('_table') ? /[|`*\\&<]|\{%|%SKIP%./.test(given) : given.includes('%SKIP%');
}

/**
 * @param {Patch} patch
 * @returns {boolean} Whether the package parses that new field when it is alone in a form.
 */
function isSoundDefinition(patch) {
  const field = writeField(/** @type {Record<string, unknown>} */ (patch.field));
  const form = tryParsing(`{% form id="form" %}\n\n${field}\n\n{% /form %}`);
  return form !== undefined && fieldsOf(form).length === 1;
}

/**
 * @param {string} source
 * @param {Patch} patch
 * @param {Parsed | undefined} theirs
 * @param {string} message
 */
function judgeRefusal(source, patch, theirs, message) {
  counts.refused++;
  // The package's own result has lost the prose and markup that would mislead it in ours.
  const hasHazard = /`|\[.\] (task|done)/.test(
    source.replace(/^```(value.*)?$/gm, '') + JSON.stringify(patch),
  );
  const isDueToProse = / line \d/.test(message) && hasHazard;
  if (theirs && !isGarbledByPackage(patch) && !isDueToProse)
    assert.fail(`markform takes it, but: ${message}`);
  if (patch.op === 'add_field' && /patch 1: markform/.test(message))
    assert.ok(!isSoundDefinition(patch), `markform parses that field, but: ${message}`);
}

/**
 * @param {string} source
 * @param {Parsed} form
 * @returns {string} The source to go on from.
 */
function tryPatch(source, form) {
  const field = pick(fieldsOf(form));
  const parents = [...source.matchAll(/(?:form|group) id="(\w+)"/g)].map((match) => match[1]);
  const refs = [...parents, field.id, `${field.id}.a`];
  const isShared = chance(70);
  const id = `new${counts.patches++}`;
  const patch = isShared ? drawAnswer(field, refs) : drawRestructuring(field, parents, id);
  const layout = chance(85) ? [] : [pick(['--canonical', '--canonical', '--normalize'])];
  writeFileSync('patch.json', JSON.stringify([patch]));
  const ours = spawnSync(lockstep, ['apply', '-', 'patch.json', ...layout], { input: source });
  const written = ours.stdout.toString();
  try {
    const theirs = isShared ? applyInPackage(source, patch) : undefined;
    if (ours.status !== 0) {
      assert.equal(ours.status, 1);
      judgeRefusal(source, patch, theirs, ours.stderr.toString());
      return source;
    }
    const read = readInBoth(written);
    assert.ok(read, `markform reads other tags: ${idsOf(parseForm(written))}`);
    counts.written++;
    if (theirs && !isGarbledByPackage(patch)) {
      const isPatched = (/** @type {unknown[]} */ [fieldId]) => fieldId === patch.fieldId;
      // Its writer garbles a table's earlier rows too.
      if (!/^(append|delete)_table/.test(patch.op) || !/\\|&#/.test(source))
        assert.deepEqual(answersOf(read).filter(isPatched), answersOf(theirs).filter(isPatched));
      counts.compared++;
    }
    const isOther = (/** @type {unknown[]} */ [other]) => other !== patch.fieldId && other !== id;
    assert.deepEqual(answersOf(read).filter(isOther), answersOf(form).filter(isOther));
    return written;
  } catch (error) {
    console.error(`${source}\n${JSON.stringify(patch)} ${layout}\n\n${written}`);
    throw error;
  }
}

while (counts.patches < 300 * effort) {
  let source = drawForm();
  let form = readInBoth(source);
  for (let step = 0; step < 8 && form && fieldsOf(form).length > 0; step++) {
    source = tryPatch(source, form);
    form = parseForm(source);
  }
}
console.log(
  `Of ${counts.patches} patches, markform parsed the result of ${counts.written}, had the same ` +
    `effect in ${counts.compared}, and ${counts.refused} were refused.`,
);
