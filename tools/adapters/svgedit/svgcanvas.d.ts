// What is used here of the module that browser.js serves under this name. The package's own
// declarations lack some of it, and name methods that the class does not have.
export default class SvgCanvas {
  constructor(container: HTMLElement, config: object);
  contentW: number;
  contentH: number;
  undoMgr: {
    undo(): void;
    redo(): void;
    getUndoStackSize(): number;
    getRedoStackSize(): number;
    getNextUndoCommandText(): string;
    getNextRedoCommandText(): string;
  };
  textActions: { setInputElem(input: HTMLInputElement): void };
  pathActions: { convertPath(path: Element, toRelative: boolean): string };

  setSvgOption(name: string, value: number): void;
  setSvgString(source: string, preventUndo: boolean): boolean;
  getSvgString(): string;
  getSvgRoot(): SVGSVGElement;
  getSvgContent(): SVGSVGElement;
  getCurrentDrawing(): { getCurrentLayer(): SVGGElement };
  getZoom(): number;
  setZoom(zoom: number): void;
  updateCanvas(width: number, height: number): void;

  getSelectedElements(): (Element | null)[];
  selectOnly(elements: Element[]): void;
  deleteSelectedElements(): void;
  copySelectedElements(): void;
  cutSelectedElements(): void;
  pasteElements(where: 'in_place'): void;
  cloneSelectedElements(dx: number, dy: number): void;
  groupSelectedElements(): void;
  ungroupSelectedElement(): void;
  moveSelectedElements(dx: number, dy: number): void;
  moveToTopSelectedElement(): void;
  moveToBottomSelectedElement(): void;
  moveUpDownSelected(direction: 'Up' | 'Down'): void;
}
