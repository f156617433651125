// What harness/report/page.c writes into the page for its script to show.

type Point = [x: number, y: number];
type Box = [left: number, top: number, right: number, bottom: number];

/** A run of the source, or a placeholder for one that was left out. */
interface Piece {
  kind: 'kept' | 'inserted' | 'removed' | 'gap';
  text: string;
  /** On which it starts, after the step. */
  line: number;
  dirty?: boolean;
}

interface Pointer {
  at: Point;
  from: Point;
  down: boolean;
}

interface Canvas {
  size: Point;
  /** A key of `FailureReport.pictures`. */
  picture: string;
  /** Of the selected elements. */
  boxes: Box[];
}

interface Step {
  step: number;
  /** From 1; 0 where there is none, as for the load. */
  action: number;
  words: string;
  /** The action, as the script has it. */
  line?: string;
  /** For one step of several in an action. */
  key?: string;
  failing?: boolean;
  /** Why there is no state of its own: the step before it is shown. */
  stateless?: string;
  source?: Piece[];
  scope?: string;
  refusal?: string;
  held?: boolean;
  /** Says that the source is invalid after it. */
  malformed?: string;
  pointer?: Pointer;
  canvas?: Canvas;
  selection?: string[];
  mutations?: string[];
  diagnostics?: string[];
}

interface Comparison {
  size: Point;
  live: string;
  reference: string;
  diff: string;
  differing: number;
  first?: Point;
}

/** A node of either tree, or of both. */
interface TreeRow {
  indent: number;
  expected?: string;
  actual?: string;
  differs?: boolean;
}

interface TreeFold {
  /** What it holds. */
  fold: string;
  /** Missing if there are too many for the page. */
  rows?: TreeRow[];
}

interface FailureReport {
  invariant: string;
  message: string;
  expected: string;
  actual: string;
  caveat: string;
  errors: string;
  replay: string;
  facts: Record<string, string>;
  steps: Step[];
  comparison?: Comparison;
  trees?: (TreeRow | TreeFold)[];
  /** Whether the document is XML. */
  xml: boolean;
  /** Data URIs of PNG files. */
  pictures: Record<string, string>;
}
