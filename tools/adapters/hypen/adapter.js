// The adapter for the DOM renderer of @hypen-space/web: patches go in, and its DOM is read back.
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';

/** @typedef {import('./page.js').Patch} Patch */
/** @typedef {{id?: string, text?: string, children: ShownNode[]}} ShownNode */

const options = process.argv.slice(2);
const repairsMoves = options.includes('--mend-moves');
if (options.some((option) => option !== '--mend-moves')) {
  console.error('The only option is --mend-moves.');
  process.exit(2);
}

/**
 * An element becomes a plain layout, and any other node a Text. Attributes are left out, since the
 * renderer would take them for styles and event handlers.
 * @param {Patch} patch
 * @returns {Patch[]}
 */
function translate(patch) {
  switch (patch.type) {
    case 'create':
      if (patch.elementType === '#entity') return [{ ...patch, elementType: 'Row', props: {} }];
      return patch.elementType?.startsWith('#')
        ? [{ ...patch, elementType: 'Text', props: { 0: patch.props?.[0] } }]
        : [{ ...patch, elementType: 'Column', props: {} }];
    case 'setProp':
    case 'removeProp':
      return patch.name === '0' ? [patch] : [];
    case 'move':
      return repairsMoves && patch.beforeId === null
        ? [
            { type: 'detach', id: patch.id },
            { ...patch, type: 'attach' },
          ]
        : [patch];
    default:
      return [patch];
  }
}

/** @param {Element} element @returns {ShownNode} */
function describe(element) {
  /** @type {ShownNode} */
  const node = { id: element.getAttribute('data-hypen-id') ?? undefined, children: [] };
  if (element.getAttribute('data-hypen-type') === 'text') node.text = element.textContent ?? '';
  for (let child = element.firstElementChild; child !== null; child = child.nextElementSibling) {
    node.children.push(describe(child));
  }
  return node;
}

function hello() {
  /** @type {{dependencies: Record<string, string>}} */
  const { dependencies } = JSON.parse(
    readFileSync(new URL('package.json', import.meta.url), 'utf8'),
  );
  const version = `web ${dependencies['@hypen-space/web']}, jsdom ${dependencies.jsdom}`;
  return { lockstep: 1, name: 'hypen', version, role: 'renderer' };
}

/** @type {ReturnType<typeof import('./page.js').openRenderer> | undefined} */
let shown;

/** @param {{op: string, patches: Patch[]}} message */
async function answer(message) {
  switch (message.op) {
    case 'hello':
      return hello();
    case 'reset':
      shown?.renderer.clear();
      // jsdom takes a second to load, and a process that is only greeted can do without it.
      shown = (await import('./page.js')).openRenderer();
      return {};
    case 'patches':
      shown?.renderer.applyPatches(message.patches.flatMap(translate));
      return {};
    case 'tree':
      return { tree: shown && describe(shown.root) };
    default:
      return { error: `unknown op ${message.op}` };
  }
}

for await (const line of createInterface({ input: process.stdin })) {
  try {
    console.log(JSON.stringify(await answer(JSON.parse(line))));
  } catch (error) {
    console.log(JSON.stringify({ error: /** @type {Error} */ (error).stack ?? String(error) }));
  }
}
