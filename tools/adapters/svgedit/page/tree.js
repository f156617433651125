// Runs in the page: the drawing's DOM as a tree, without what saving and loading harmlessly change.
// docs/outside-editors.md lists each omission.

/** @typedef {import('../svgcanvas.js').default} SvgCanvas */
/**
 * @typedef {object} TreeNode
 * @property {string} name
 * @property {Record<string, string>} attributes
 * @property {(TreeNode | string)[]} children
 * @property {number[]} [box]
 */

/** The decimals that svgcanvas is told to save. Its default of 2 shows in the picture when zoomed. */
export const DIGITS = 5;

const MOST_OUTLINE_POINTS = 2000;

const VIEW_ATTRIBUTES = ['x', 'y', 'width', 'height', 'viewBox', 'overflow'];

/** @param {Element} element */
const isEmptyDefs = (element) => element.tagName === 'defs' && !element.hasChildNodes();

/** A load puts a plain `g` around each nested `svg` that lacks one. @param {Element} element */
export function unwrapped(element) {
  const child = element.firstElementChild;
  const isPlain = element.getAttributeNames().every((name) => name === 'id' || name === 'style');
  const isWrapper = element.tagName === 'g' && element.childNodes.length === 1 && isPlain;
  return isWrapper && child?.tagName === 'svg' ? child : element;
}

/** The elements of the tree, by number. @param {SvgCanvas} canvas @returns {Element[]} */
export function nodesOf(canvas) {
  const root = canvas.getSvgContent();
  return [root, ...root.querySelectorAll('*')].filter(
    (element) => !isEmptyDefs(element) && unwrapped(element) === element,
  );
}

/** @param {SvgCanvas} canvas @param {Element} element @param {Attr} attribute */
function valueOf(canvas, element, { name, value }) {
  if (name === 'xmlns' || name.startsWith('xmlns:')) return '';
  if (element === canvas.getSvgContent() && VIEW_ATTRIBUTES.includes(name)) return '';
  if (name === 'style') return value.replace(/pointer-events:[^;]*;?/, '').trim();
  if (name === 'd' && element.tagName === 'path')
    return canvas.pathActions.convertPath(element, true);
  if (value === '' || Number.isNaN(Number(value))) return value;
  return String(Number(Number(value).toFixed(DIGITS)));
}

/**
 * The browser's box of a rotated or skewed shape is that of its transformed box, and so shrinks
 * when a drag folds the matrix into the points. This one follows the outline, and stays.
 * @param {SVGGeometryElement} shape @param {DOMMatrix} matrix
 */
function outlineBox(shape, matrix) {
  const length = shape.getTotalLength();
  if (length === 0) return undefined;
  const pixels = length * Math.hypot(matrix.a, matrix.b, matrix.c, matrix.d);
  const count = Math.min(Math.ceil(pixels), MOST_OUTLINE_POINTS);
  const points = Array.from({ length: count + 1 }, (_, i) =>
    shape.getPointAtLength((length * i) / count).matrixTransform(matrix),
  );
  const xs = points.map(({ x }) => x);
  const ys = points.map(({ y }) => y);
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}

/** @param {Element} element */
function boxOf(element) {
  if (!(element instanceof SVGGraphicsElement)) return undefined;
  if (element.closest('defs, symbol, clipPath, mask, marker, pattern')) return undefined;
  const { left, top, right, bottom } = element.getBoundingClientRect();
  if (right <= left && bottom <= top) return undefined;
  const matrix = element.matches('path, line, polyline, polygon') ? element.getScreenCTM() : null;
  return element instanceof SVGGeometryElement && matrix && (matrix.b !== 0 || matrix.c !== 0)
    ? outlineBox(element, matrix)
    : [left, top, right, bottom];
}

/**
 * Every load renumbers the ids in a nested `svg`, and the references to them.
 * @param {SvgCanvas} canvas @returns {(value: string) => string} Numbers them in order instead.
 */
function nestedRenamer(canvas) {
  const nested = canvas.getSvgContent().querySelectorAll(':scope svg[id], :scope svg [id]');
  const ids = [...nested].map((element) => element.id);
  return (value) =>
    value.replace(/\bsvg_\d+\b/g, (id) => (ids.includes(id) ? `nested_${ids.indexOf(id)}` : id));
}

/** @param {SvgCanvas} canvas */
export function describe(canvas) {
  const rename = nestedRenamer(canvas);

  /** @param {Element} element @returns {TreeNode} */
  function visit(element) {
    /** @type {TreeNode} */
    const node = { name: element.localName, attributes: {}, children: [], box: boxOf(element) };
    for (const attribute of element.attributes) {
      const value = valueOf(canvas, element, attribute);
      if (value !== '') node.attributes[attribute.name] = rename(value);
    }
    for (const child of element.childNodes) {
      if (child instanceof Element && !isEmptyDefs(child))
        node.children.push(visit(unwrapped(child)));
      if (child instanceof Text && child.data.trim() !== '') node.children.push(child.data.trim());
    }
    return node;
  }
  return visit(canvas.getSvgContent());
}
