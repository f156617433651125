// Runs in the page: tags for undo and redo. svgcanvas has several bugs in its history, and all
// lead to "a state that the editor was never in". The tags keep them in separate groups, by naming
// the command and what it left different from the last time that the history stood there.

const DEFINITIONS = 'linearGradient, radialGradient, filter, marker, symbol, defs svg';
const GEOMETRY = /^([cr]?[xy][12]?|r|width|height|d|points)$/;

/** @param {string} source */
const parse = (source) => new DOMParser().parseFromString(source, 'image/svg+xml');

/** @param {Element} expected @param {Element} actual */
function differingAttributes(expected, actual) {
  return [...expected.getAttributeNames(), ...actual.getAttributeNames()].filter(
    (name) => expected.getAttribute(name) !== actual.getAttribute(name),
  );
}

/** One word, so that shrinking need not keep a side effect. @param {Document[]} drawings */
function mainDifference(drawings) {
  const definitions = drawings.map((drawing) => drawing.querySelectorAll(DEFINITIONS).length);
  if (definitions[0] !== definitions[1]) return 'definitions';

  const [expected, actual] = drawings.map((drawing) => [...drawing.querySelectorAll('*')]);
  if (expected.length !== actual.length) return 'elements';
  const names = expected.flatMap((element, i) => differingAttributes(element, actual[i]));
  if (names.includes('id')) return 'order';
  if (names.includes('transform')) return 'transform';
  return names.some((name) => GEOMETRY.test(name)) ? 'geometry' : 'other';
}

export class HistoryTags {
  /** The latest source at each size of the undo stack. @type {string[]} */
  sources = [];
  position = 0;
  /** Whether the drawing has changed since the history last moved. */
  hasUnrecordedChange = false;

  /** @param {number} position @param {number} redoable @param {string} source */
  note(position, redoable, source) {
    const previous = this.sources[position] ?? source;
    this.hasUnrecordedChange =
      position === this.position && (this.hasUnrecordedChange || previous !== source);
    this.position = position;
    this.sources.length = position + redoable + 1;
    this.sources[position] = source;
  }

  /**
   * @param {string} command As the history names it, such as "Ungroup Elements".
   * @param {number} position Where undoing or redoing it has led.
   * @param {string} source
   */
  tags(command, position, source) {
    const expected = this.sources[position];
    const tag = `history-${command.split(' ')[0].toLowerCase()}`;
    // One action can add several steps, and the drawing was not saved between them.
    if (expected === undefined) return [tag, 'within-action'];
    if (this.hasUnrecordedChange) return [tag, 'unrecorded-change'];
    if (expected === source) return [tag];
    return [tag, `wrong-${mainDifference([expected, source].map(parse))}`];
  }
}
