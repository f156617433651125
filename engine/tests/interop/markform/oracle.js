// The `markform` package as an outside reader. It is AGPL, so none of it is copied or linked, and
// the types here say no more than what these tests have seen it return.
import { fileURLToPath } from 'node:url';

/**
 * @typedef {{ id: string, type: string }} Column
 * @typedef {object} Field
 * @property {string} id
 * @property {string} kind
 * @property {string} label
 * @property {string} [checkboxMode]
 * @property {{ id: string }[]} [options]
 * @property {Column[]} [columns]
 * @typedef {Record<string, { state: string, value?: unknown }>} Row
 * @typedef {{ value?: unknown, items?: unknown, selected?: unknown, values?: unknown, rows?: Row[] }} Value
 * @typedef {object} Parsed
 * @property {{ groups: { children: Field[] }[] }} schema
 * @property {Record<string, { state: string, reason?: string, value?: Value }>} responsesByFieldId
 * @property {{ id: string, ref: string, role: string, text: string }[]} notes
 */

// Not a literal, so that the type checker needs neither the package nor those it depends on.
const name = String('markform');

/**
 * @type {{
 *   parseForm: (source: string) => Parsed,
 *   applyPatches: (form: Parsed, patches: object[]) => { applyStatus: string },
 *   serializeForm: (form: Parsed, options: { preserveContent: boolean }) => string,
 * }}
 */
export const { parseForm, applyPatches, serializeForm } = await import(name);

export const examples = fileURLToPath(
  new URL('examples', import.meta.resolve(`${name}/package.json`)),
);

/**
 * @param {Parsed} form
 * @returns {Field[]}
 */
export function fieldsOf(form) {
  return form.schema.groups.flatMap((group) => group.children);
}

/**
 * A field's value in the shape that its `set_` patch takes.
 * @param {Parsed} form
 * @param {string} id
 * @returns {unknown}
 */
export function valueOf(form, id) {
  const held = form.responsesByFieldId[id].value;
  const rows = held?.rows?.map((row) =>
    Object.fromEntries(
      Object.entries(row)
        .filter(([, cell]) => cell.state === 'answered')
        .map(([column, cell]) => [column, cell.value]),
    ),
  );
  return rows ?? held?.value ?? held?.items ?? held?.selected ?? held?.values ?? null;
}
