// A move records its old lengths as numbers. So undo loses their units, and writes those that
// were absent as 0.
import { canvas, conclude, load, save, select, undo } from './demo.js';

await load('<rect id="a" x="10%" width="50" height="50"/>');
const before = await save();
await select('a');
await canvas.evaluate((it) => void it.moveSelectedElements(1, 0));
await undo();
await conclude(before, await save());
