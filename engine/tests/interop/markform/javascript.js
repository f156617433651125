// Patterns and URLs must mean what they do to Node itself.
// Usage: javascript.js LOCKSTEP, in a scratch folder.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { below, chance, effort, pick, several } from './random.js';

const lockstep = process.argv[2];

/**
 * @param {string} text
 * @returns {string[]}
 */
const words = (text) => text.trim().split(/[ \n]+/);

const atoms = words(String.raw`
  a a b b c A 1 _ - . . é 🌊 ] } { , @ \d \D \w \W \s \S \. \- \\ \/ \n \t \v \0 \1 \2 \8 \12 \141
  \x61 \x6 \u0061 \u00a0 \ud83c \udf0a \u{61} \ca \cJ \c1 \k \k<n> \A \z \Z \h \R \Q \E \e \p{L} \K`);
const strays = words(
  String.raw`( ) [ * + ? {1} {2,1} {,2} \ (?i) (?#a) (?>a) (?P<n>a) (*F) [[:alpha:]]`,
);
const quantifiers = words('* + ? *? +? ?? {2} {0} {1,} {1,2} {0,2}? *+');
const openings = words('( ( (?: (?: (?= (?! (?<= (?<! (?<n>');
const letters = [...'aaabbbcA1_-.@é🌊 \t\n\v\u00a0\u0085\u2028\ufeff\\{}]kzh'];

/**
 * @param {number} depth
 * @returns {string}
 */
function drawTerm(depth) {
  const roll = below(100);
  if (roll < 2) return pick(strays);
  if (roll < 20) return pick(['^', '$', '|', '|', '\\b', '\\B']);
  let atom = pick(atoms);
  if (roll < 35) {
    const members = several(0, 4, () => (chance(25) ? pick(['-', '\\b', '[', '^']) : pick(atoms)));
    atom = `[${chance(25) ? '^' : ''}${members.join('')}]`;
  } else if (roll < 55 && depth < 2) {
    atom = `${pick(openings)}${drawPattern(depth + 1)})`;
  }
  return atom + (chance(35) ? pick(quantifiers) : '');
}

/**
 * @param {number} depth
 * @returns {string}
 */
function drawPattern(depth) {
  return several(1, 3, () => drawTerm(depth)).join('');
}

const schemes = words(
  'http:// http:// https:// HTTPS:// http: http:/\\ ftp:// ws:// file:// x:// x: 1x: //',
);
const hostParts = [
  ...words(String.raw`
  example example org . . . a - _ 1 08 255 256 0x 0xFF 4294967296 1.2.3 [ ] [::1] [1:2:3:4:5:6:7:8]
  [::1.2.3.4] [::01.2.3.4] [1::2::3] [1:2:3:4:5:6:7::] [12345::] : :80 :65536 @ u:p@ % %41 %20 %C3%A9
  %ff é ß 🌊 。 １ ／ xn--caf-dma. xn--a. / \ ? # < ^ | * " { c:`),
  ...' \t\u00a0\u00ad\u200d\ufffd',
];

/** @returns {string} */
function drawUrl() {
  return pick(schemes) + several(0, 4, () => pick(hostParts)).join('');
}

/**
 * @param {object[]} fields
 * @param {unknown[]} values
 * @returns {Map<string, string>} The message about each field that has one, by the field's index.
 */
function issuesOf(fields, values) {
  const patches = fields.flatMap((field, i) => [
    { op: 'add_field', field: { id: `${i}`, label: 'L', ...field } },
    { op: `set_${'kind' in field ? field.kind : ''}`, fieldId: `${i}`, value: values[i] },
  ]);
  const options = { encoding: /** @type {const} */ ('utf8'), maxBuffer: Infinity, stdio: [] };
  const form = execFileSync(lockstep, ['apply', 'blank.form.md', '-', '-o', '-'], {
    ...options,
    input: JSON.stringify(patches),
  });
  /** @type {{ issues: { id: string, message: string }[] }} */
  const { issues } = JSON.parse(
    execFileSync(lockstep, ['describe', '-'], { ...options, input: form }),
  );
  return new Map(issues.map(({ id, message }) => [id, message]));
}

/**
 * @param {string} pattern
 * @param {string} text
 * @returns {string}
 */
function verdictOfNode(pattern, text) {
  try {
    return new RegExp(pattern).test(text) ? 'matches' : 'does not match';
  } catch {
    return 'cannot be tested';
  }
}

/** @returns {number} */
function comparePatterns() {
  const cases = [
    [String.raw`^[\w-\.]+@`, 'a.b-c@d'],
    [String.raw`^a\sb$`, 'a\u00a0b'],
    [String.raw`(?<=^\d+)a`, '123a'],
    ['^..$', '🌊'],
    ...several(4000, 4000, () => [drawPattern(0), several(1, 5, () => pick(letters)).join('')]),
  ].filter(([, text]) => /[^ \t\n\v]/.test(text));
  const issues = issuesOf(
    cases.map(([pattern]) => ({ kind: 'string', pattern })),
    cases.map(([, text]) => text),
  );
  const wrong = cases.filter(([pattern, text], i) => {
    const ours = issues.get(`${i}`) ?? 'matches';
    return !ours.includes(verdictOfNode(pattern, text));
  });
  assert.deepEqual(wrong, []);
  return cases.length;
}

/**
 * URL.canParse is not used, since in Node 20 it misreads Latin-1 text once it is optimized.
 * @param {string} text
 * @returns {string} Empty if it is no URL.
 */
function schemeOf(text) {
  try {
    return new URL(text).protocol;
  } catch {
    return '';
  }
}

/** @returns {number} */
function compareUrls() {
  const urls = ['http://[', 'http:example.org', 'https://a b', ...several(2000, 2000, drawUrl)];
  const column = { kind: 'table', columnIds: ['u'], columnTypes: ['url'] };
  const inField = issuesOf(
    urls.map(() => ({ kind: 'url' })),
    urls,
  );
  const inCell = issuesOf(
    urls.map(() => column),
    urls.map((u) => [{ u }]),
  );
  const wrong = urls.filter((url, i) => {
    const scheme = schemeOf(url);
    return inField.has(`${i}`) === /^https?:$/.test(scheme) || inCell.has(`${i}`) !== !scheme;
  });
  assert.deepEqual(wrong, []);
  return urls.length;
}

writeFileSync('blank.form.md', '{% form id="f" %}\n{% /form %}\n');
let patternCount = 0;
let urlCount = 0;
for (let round = 0; round < effort; round++) {
  urlCount += compareUrls();
  patternCount += comparePatterns();
}
console.log(`Node agrees on ${patternCount} patterns and ${urlCount} URLs.`);
