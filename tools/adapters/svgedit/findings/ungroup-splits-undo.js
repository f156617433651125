// Ungrouping hands the group's opacity to each child in an undo step of its own. After one undo
// both the group and the child have it.
import { canvas, conclude, load, save, select, undo } from './demo.js';

await load('<g id="a" opacity="0.5"><rect width="50" height="50"/></g>');
const before = await save();
await select('a');
await canvas.evaluate((it) => it.ungroupSelectedElement());
await undo();
await conclude(before, await save());
