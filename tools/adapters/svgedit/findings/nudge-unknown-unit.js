// Moving a shape throws if one of its lengths has a CSS unit that svgcanvas does not know.
import { canvas, conclude, load, select } from './demo.js';

await load('<rect id="a" width="50" height="22vi"/>');
await select('a');
const moving = canvas.evaluate((it) => void it.moveSelectedElements(1, 0));
await conclude(undefined, await moving.catch((error) => error.message.split('\n')[0]));
