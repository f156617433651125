// Moving a text writes its inherited font size into it, and undo does not take that back.
import { canvas, conclude, load, save, select, undo } from './demo.js';

await load('<text id="a" x="5" y="20">a</text>');
const before = await save();
await select('a');
await canvas.evaluate((it) => void it.moveSelectedElements(1, 0));
await undo();
await conclude(before, await save());
