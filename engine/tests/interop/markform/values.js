// A value for any field. `markform` trims strings and splits a cell at an escaped pipe, so there
// are no such values here; the engine's own tests have them.

/** @type {Record<string, (string | number)[]>} */
const scalars = {
  string: [
    'Plain café 🌊',
    'Before\n```js\ncode\n```\nafter',
    '```\n~~~\n   ````\n<!-- /field -->',
    '{% /field %} and {% #id %}',
    'One\n\n  two --> "three" \\ | *four*',
  ],
  number: [0, -12.5, 0.30000000000000004, 1e21, 1e-7],
  year: [1999, 2031],
  date: ['2024-02-29', '1970-01-01'],
  url: ['https://example.org/a_b?c=1&d=2#e', 'http://example.com/~x'],
};

const lines = ['- [x] not an option', '``` not a fence', '{% not a tag %}', '<!-- /form -->'];
const cells = ['*a* _b_ `c` ~~d~~', 'Two\nlines', '[e](f) &lt; C:\\*', '{% g %} <!-- h -->', '🌊'];

/** @type {Record<string, string[]>} */
const states = {
  multi: ['done', 'incomplete', 'active', 'na', 'todo'],
  simple: ['done', 'todo'],
  explicit: ['yes', 'no', 'unfilled'],
};

/**
 * @template T
 * @param {T[]} choices
 * @param {number} turn
 * @returns {T}
 */
function pick(choices, turn) {
  return choices[turn % choices.length];
}

/**
 * @param {import('./oracle.js').Column[]} columns
 * @param {number} turn
 * @returns {Record<string, unknown>}
 */
function rowFor(columns, turn) {
  return Object.fromEntries(
    columns.map(({ id, type }, i) => [
      id,
      pick(type === 'string' ? cells : scalars[type], turn + i),
    ]),
  );
}

/**
 * @param {import('./oracle.js').Field} field
 * @param {number} turn Each gives another value.
 * @returns {unknown}
 */
export function valueFor(field, turn) {
  const ids = field.options?.map((option) => option.id) ?? [];
  const modeStates = states[field.checkboxMode ?? 'multi'];
  switch (field.kind) {
    case 'string_list':
      return [pick(lines, turn), pick(lines, turn + 1)];
    case 'url_list':
      return scalars.url;
    case 'single_select':
      return pick(ids, turn);
    case 'multi_select':
      return ids.filter((_, i) => i === 0 || (i + turn) % 2 === 0);
    case 'checkboxes':
      return Object.fromEntries(ids.map((id, i) => [id, pick(modeStates, turn + i)]));
    case 'table':
      return [rowFor(field.columns ?? [], turn), rowFor(field.columns ?? [], turn + 1)];
    default:
      return pick(scalars[field.kind], turn);
  }
}
