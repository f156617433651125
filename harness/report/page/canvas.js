// The editor's pictures, with the selection and the pointer drawn over them.
/* global byId, make, showText */
/* exported showCanvas, showComparison */

// A smaller difference could be missed, and is ringed.
const FEW_PIXELS = 50;

/** @param {string} tag @param {Record<string, string | number>} attributes */
function makeShape(tag, attributes) {
  const shape = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, String(value));
  return shape;
}

/** On a chequered ground, which shows where it is transparent. @param {Point} size @param {string} href */
function makePicture([width, height], href) {
  const square = Math.max(width, height) / 32;
  let squares = '';
  for (let row = 0; row * square < height; row += 1) {
    const top = row * square;
    const bottom = Math.min(top + square, height);
    for (let left = (row % 2) * square; left < width; left += 2 * square)
      squares += `M${left} ${top}H${Math.min(left + square, width)}V${bottom}H${left}z`;
  }
  const picture = makeShape('svg', { viewBox: `0 0 ${width} ${height}`, role: 'img' });
  picture.append(
    makeShape('rect', { width, height, fill: '#fff' }),
    makeShape('path', { d: squares, fill: '#eee' }),
    makeShape('image', { width, height, href, preserveAspectRatio: 'none' }),
    makeShape('rect', { width, height, class: 'edge' }),
  );
  return picture;
}

/** @param {Pointer} pointer @param {Point} size */
function makePointer({ at, from, down }, size) {
  const middleOf = (/** @type {Point} */ [x, y]) => `${x + 0.5} ${y + 0.5}`;
  const arrow = makeShape('path', {
    class: down ? 'pointer down' : 'pointer',
    d: 'M0 0v16l4-3.5 2.7 6 2.6-1.2-2.7-5.8h5.2z',
    transform: `translate(${middleOf(at)}) scale(${Math.max(size[0] / 320, size[1] / 240)})`,
  });
  return [makeShape('path', { class: 'trail', d: `M${middleOf(from)}L${middleOf(at)}` }), arrow];
}

/** @param {Step} step @param {Record<string, string>} pictures */
function showCanvas({ canvas, pointer, held }, pictures) {
  byId('canvas-pane').hidden = !canvas;
  if (!canvas) return;
  const picture = makePicture(canvas.size, pictures[canvas.picture]);
  for (const [x, y, right, bottom] of canvas.boxes) {
    const d = `M${x} ${y}H${right}V${bottom}H${x}z`;
    picture.append(makeShape('path', { class: 'selected', d }));
  }
  if (pointer) picture.append(...makePointer(pointer, canvas.size));
  picture.setAttribute('aria-label', "The editor's canvas");
  byId('canvas').replaceChildren(picture);

  const notes = [canvas.size.join(' × ')];
  if (pointer) notes.push(`pointer ${pointer.down ? 'down ' : ''}at ${pointer.at.join(', ')}`);
  if (held) notes.push('render held');
  showText('canvas-note', notes.join(' · '));
}

/** @param {Comparison} comparison @param {Record<string, string>} pictures */
function showComparison({ size, live, reference, diff, differing, first }, pictures) {
  const count = differing === 1 ? '1 pixel' : `${differing.toLocaleString('en')} pixels`;
  const panels = [
    ['Live', 'what the editor shows', live],
    ['Reference', 'a fresh load of the source', reference],
    ['Diff', differing > 0 ? `${count}, in magenta` : 'no pixel differs', diff],
  ];
  byId('comparison').classList.toggle('agrees', differing === 0);
  for (const [name, note, key] of panels) {
    const picture = makePicture(size, pictures[key]);
    picture.setAttribute('aria-label', name);
    if (first && differing < FEW_PIXELS) {
      const ring = { cx: first[0] + 0.5, cy: first[1] + 0.5, r: Math.max(...size) / 20 };
      picture.append(makeShape('circle', { class: 'trail', ...ring }));
    }
    const heading = make('h3', '', `${name} `, make('span', 'quiet', note));
    byId('comparison').append(make('section', '', heading, make('div', 'stage', picture)));
  }
}
