// Ungrouping hands the group's transform to its children. After undo, an inner group has it twice.
import { canvas, conclude, load, save, select, undo } from './demo.js';

await load('<g id="a" transform="rotate(90 50 50)"><g><rect width="30" height="10"/></g></g>');
const before = await save();
await select('a');
await canvas.evaluate((it) => it.ungroupSelectedElement());
await undo();
await conclude(before, await save());
