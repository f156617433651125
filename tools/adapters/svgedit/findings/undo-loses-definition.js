// Saving drops a gradient that is unused, and undo is meant to bring it back with its user. But
// the history tells commands apart by class name, and the published bundle has minified those.
import { canvas, conclude, load, save, select, undo } from './demo.js';

await load(`<defs><linearGradient id="g"><stop stop-color="red"/></linearGradient></defs>
  <rect id="a" width="50" height="50" fill="url(#g)"/>`);
const before = await save();
await select('a');
await canvas.evaluate((it) => it.deleteSelectedElements());
await save();
await undo();
await conclude(before, await save());
