// Ungrouping a group with filter="none" throws.
import { canvas, conclude, load, select } from './demo.js';

await load('<g id="a" filter="none"><rect width="50" height="50"/></g>');
await select('a');
const ungrouping = canvas.evaluate((it) => it.ungroupSelectedElement());
await conclude(undefined, await ungrouping.catch((error) => error.message.split('\n')[0]));
