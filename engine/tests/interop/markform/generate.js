// Seeded forms and patches, rich in what one of the two readers could trip over.
import { below, chance, pick, several } from './random.js';

/**
 * @typedef {import('./oracle.js').Field} Field
 * @typedef {{ op: string, fieldId?: string, [member: string]: unknown }} Patch
 */

const scraps = [
  ...['plain', 'two words', 'café 🌊', '12', '*a*', '`code`', '`', '``', '|', '\\', '"', '&lt;'],
  ...['{%', '{% callout %}', '`{% x %}`', '<!--', '-->', '<!-- /field -->', '<!-- #id -->'],
  ...['<!-- note -->', '%SKIP%', '%SKIP% (why)', '- [ ] task', '> quote', '# Title', '\u0001'],
  ...['\n', '\n\n', '\n```\n', '\n~~~\n', '\n    ```\n', '\n```\n- [x] done\n```\n', '\n---\n'],
];

/** @returns {string} */
function drawText() {
  return chance(40) ? 'Plain' : several(1, 3, () => pick(scraps)).join(pick(['', ' ']));
}

const optionKinds = ['single_select', 'multi_select', 'checkboxes'];
const kinds = [
  ...['string', 'string', 'number', 'year', 'date', 'url', 'string_list', 'url_list', 'table'],
  ...optionKinds,
];

/**
 * @param {string} id
 * @returns {Record<string, unknown>}
 */
function plainDefinition(id) {
  const kind = pick(kinds);
  const options = ['a', 'b'].map((option) => ({ id: option, label: option.toUpperCase() }));
  return {
    kind,
    id,
    label: 'Label',
    ...(optionKinds.includes(kind) && { options }),
    ...(kind === 'checkboxes' && { checkboxMode: pick(['multi', 'simple', 'explicit']) }),
    ...(kind === 'table' && { columnIds: ['a', 'b'], columnTypes: ['string', 'number'] }),
  };
}

/** @type {(() => object)[]} */
const extras = [
  () => ({ label: pick(['', drawText()]) }),
  () => ({ placeholder: pick(['Hint', 7]) }),
  () => ({ examples: pick(['12', [], [1], ['0x1F', ' '], ['a'], ['mailto:a'], ['http://[']]) }),
  () => ({ required: chance(50) }),
  () => ({ parallel: pick(['batch', 'batch', '']) }),
  () => ({ order: below(2) }),
  () => ({
    [pick(['class', 'validate', '1a', '-', 'null'])]: pick([null, { '1a': [] }, drawText()]),
  }),
  () => ({ options: [pick(['a-', '1', '_']), 'b'].map((id) => ({ id, label: drawText() })) }),
  () => ({ role: pick(['user', 'agent']) }),
  () => ({ columnLabels: [drawText(), drawText()] }),
  () => ({
    columnTypes: [
      { type: pick(['string', 'url', 'date']), [pick(['min', 'pattern', 'integer'])]: '1' },
      'number',
    ],
  }),
];

/**
 * @param {unknown} value
 * @returns {string} As Markdoc spells it. It has no escape for other control characters.
 */
function spell(value) {
  return JSON.stringify(value).replaceAll('\\u0001', '\u0001');
}

/**
 * @param {Record<string, unknown>} definition
 * @returns {string} An empty field, in braces.
 */
export function writeField({ options, ...attributes }) {
  const spelled = Object.entries(attributes).map(([name, value]) => `${name}=${spell(value)}`);
  const lines = Array.isArray(options)
    ? `\n${options.map(({ id, label }) => `- [ ] ${label} {% #${id} %}\n`).join('')}`
    : '';
  return `{% field ${spelled.join(' ')} %}${lines}{% /field %}`;
}

const paragraphs = [
  ...['## Heading', 'Some *prose*.', '- An item', '1. A step', '> A quote', '<!-- A comment -->'],
  ...['Use `code`.', 'A stray ` tick.', '```\ncode\n```'],
];

/**
 * @param {string} id
 * @returns {string}
 */
function drawPlacedField(id) {
  const field = writeField(plainDefinition(id));
  if (field.includes('\n') || chance(60)) return field;
  const before = pick(['Name: ', '- ', '> ', '1. Step\n\n   ', 'Words\n    ', '  ', '']);
  return before + field + pick(['', '', ' (why)']);
}

/** @returns {string} */
export function drawForm() {
  let count = 0;
  const drawBlocks = () =>
    several(1, 3, () => (chance(30) ? pick(paragraphs) : drawPlacedField(`f${count++}`)));
  const drawGroup = () => {
    const opening = `{% group id="g${count++}"${pick(['', '', ' order=1', ' parallel="batch"'])} %}`;
    return [opening, ...drawBlocks(), '{% /group %}'].join(pick(['\n\n', '\n\n', '\n', ' ']));
  };
  const parts = several(1, 3, () => (chance(60) ? [drawGroup()] : drawBlocks())).flat();
  let body = ['{% form id="form" %}', ...parts, '{% /form %}\n'].join(pick(['\n\n', '\n']));
  if (chance(60)) body = body.replaceAll('{%', '<!--').replaceAll('%}', '-->');
  const source = `---\nmarkform:\n  spec: MF/0.1\n---\n\n${body}`;
  return chance(10) ? source.replaceAll('\n', '\r\n') : source;
}

/** @returns {unknown} */
function drawNumber() {
  return pick([12, -0.5, 1999, '12', ' 2001 ', '1.50', '1e3', '0x1F', '', 'twelve', true]);
}

/** @returns {unknown} */
function drawCell() {
  return chance(70) ? drawText() : pick([null, 7, true]);
}

/**
 * @param {Field} field
 * @returns {unknown}
 */
function drawValue(field) {
  const option = () => pick(['a', 'a', 'b', 'b', 'absent']);
  const state = () => pick([true, false, 'done', 'todo', 'na', 'yes', 'unfilled']);
  const drawRow = () => ({ a: drawCell(), b: pick([1, '2', null]) });
  switch (field.kind) {
    case 'string':
      return chance(85) ? drawText() : pick([12.5, true]);
    case 'number':
    case 'year':
      return drawNumber();
    case 'single_select':
      return option();
    case 'multi_select':
      return chance(40) ? option() : several(0, 2, option);
    case 'checkboxes':
      return chance(30) ? several(0, 2, option) : { [option()]: state() };
    case 'table':
      return several(0, 2, () => (chance(90) ? drawRow() : null));
    case 'string_list':
    case 'url_list':
      return chance(30) ? drawText() : several(0, 3, () => (chance(90) ? drawText() : 7));
    default:
      return pick(['2024-02-29', 'https://example.org/', drawText()]);
  }
}

/**
 * One that the package has too.
 * @param {Field} field
 * @param {string[]} refs
 * @returns {Patch}
 */
export function drawAnswer(field, refs) {
  const fieldId = field.id;
  const roll = below(100);
  if (roll < 20) return { op: 'add_note', ref: pick(refs), role: 'user', text: drawText() };
  if (roll < 25) return { op: 'clear_field', fieldId };
  if (roll < 37)
    return {
      op: pick(['skip_field', 'abort_field']),
      fieldId,
      ...(chance(50) && { role: 'user' }),
      ...(chance(50) && { reason: drawText() }),
    };
  const verb = /list|table/.test(field.kind) ? pick(['set', 'set', 'append', 'delete']) : 'set';
  const value = verb === 'delete' ? below(2) : drawValue(field);
  return { op: `${verb}_${field.kind}`, fieldId, value: chance(5) ? null : value };
}

/**
 * One that only Lockstep has.
 * @param {Field} field
 * @param {string[]} parents
 * @param {string} id For anything new.
 * @returns {Patch}
 */
export function drawRestructuring(field, parents, id) {
  const place = chance(50) ? { parent: pick(parents) } : { [pick(['before', 'after'])]: field.id };
  const more = Object.assign({}, ...several(0, 2, () => pick(extras)()));
  const roll = below(100);
  if (roll < 60) return { op: 'add_field', field: { ...plainDefinition(id), ...more }, ...place };
  if (roll < 70) return { op: 'add_group', group: { id, ...more }, ...place };
  if (roll < 80) return { op: 'remove_field', fieldId: field.id };
  return { op: 'move_field', fieldId: field.id, parent: pick(parents) };
}
