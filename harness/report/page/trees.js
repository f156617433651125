// The expected and the actual tree side by side, with a row for each node.
/* global byId, make, showText, markDifference */
/* exported showTrees, scrollToFirstDifference */

/** @param {TreeRow} row @param {'expected' | 'actual'} side */
function makeTreeCell(row, side) {
  const line = row[side];
  const other = side === 'expected' ? row.actual : row.expected;
  let cell;
  if (line === undefined) cell = make('td', 'absent quiet', 'no node');
  else if (!row.differs) cell = make('td', '', make('code', '', line));
  else cell = make('td', side, ...markDifference(line, other ?? ''));
  cell.style.setProperty('--indent', String(row.indent));
  return cell;
}

/** @param {TreeRow} row */
function makeTreeRow(row) {
  const cells = [makeTreeCell(row, 'expected'), makeTreeCell(row, 'actual')];
  return make('tr', row.differs ? 'differs' : '', ...cells);
}

/** @param {TreeFold} fold */
function makeTreeFold({ fold, rows }) {
  const label = rows
    ? make('button', '', `Show ${fold}`)
    : `${fold}: see tree-expected.txt and tree-actual.txt`;
  const cell = make('td', 'quiet', label);
  cell.setAttribute('colspan', '2');
  const folded = make('tr', 'fold', cell);
  if (rows) cell.addEventListener('click', () => folded.replaceWith(...rows.map(makeTreeRow)));
  return folded;
}

/** @param {(TreeRow | TreeFold)[]} rows */
function showTrees(rows) {
  const made = rows.map((row) => ('fold' in row ? makeTreeFold(row) : makeTreeRow(row)));
  byId('tree-rows').replaceChildren(...made);
  const hasActual = rows.some((row) => 'actual' in row);
  showText('trees-note', hasActual ? 'a node to a row' : 'the editor shows no tree');
}

function scrollToFirstDifference() {
  const pane = byId('trees');
  const row = pane.querySelector('.differs');
  if (row instanceof HTMLElement) pane.scrollTop = row.offsetTop - pane.clientHeight / 2;
}
