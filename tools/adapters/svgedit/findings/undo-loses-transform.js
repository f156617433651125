// A marquee folds the translate() of what it selects into the coordinates. Undo restores the
// coordinates but not the transform, so the shape jumps.
import { conclude, drag, load, save, undo } from './demo.js';

await load('<rect width="30" height="30" transform="translate(50,50)"/>');
const before = await save();
await drag(20, 20, 100, 100);
await undo();
await conclude(before, await save());
