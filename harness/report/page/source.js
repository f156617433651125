// The source in numbered rows, with what a step removed and inserted.
/* global byId, make */
/* exported showSource */

/** Line ends are what changed, so they have to be seen. @param {Piece} piece */
function spellChange({ text }) {
  return text.replaceAll('\r', '\\r').replaceAll('\n', '↵\n');
}

/** A removed line end no longer ends a row. @param {Piece} piece */
function linesOf(piece) {
  if (piece.kind === 'removed') return [spellChange(piece).replaceAll('\n', '')];
  if (piece.kind === 'inserted') return spellChange(piece).split('\n');
  return piece.text.split(/\r?\n/).map((line) => line.replaceAll('\r', '\\r'));
}

/** Shrunk XML is often one long line, best wrapped between tags. @param {string} text */
function breakBetweenTags(text) {
  return text.split(/(?=<)/).flatMap((part) => [make('wbr', ''), part]);
}

/** @param {Piece[]} pieces @param {boolean} marksChanges @param {boolean} isXml */
function showSource(pieces, marksChanges, isXml) {
  const pane = byId('source');
  const tags = { kept: 'span', inserted: marksChanges ? 'ins' : 'span', removed: 'del' };
  /** @type {HTMLElement | null} */
  let row = null;
  pane.replaceChildren();
  for (const piece of pieces) {
    if (piece.kind === 'gap') {
      pane.append(make('div', 'gap quiet', piece.text));
      row = null;
    } else if (piece.kind !== 'removed' || marksChanges) {
      for (const [index, text] of linesOf(piece).entries()) {
        if (index > 0 || !row) {
          row = make('span', '');
          pane.appendChild(make('div', 'row', row)).dataset.line = String(piece.line + index);
        }
        const content = isXml ? breakBetweenTags(text) : [text];
        if (text !== '') row.append(make(tags[piece.kind], piece.dirty ? 'dirty' : '', ...content));
      }
    }
  }
  const change = pane.querySelector('ins, del');
  if (change instanceof HTMLElement) pane.scrollTop = change.offsetTop - pane.clientHeight / 3;
}
