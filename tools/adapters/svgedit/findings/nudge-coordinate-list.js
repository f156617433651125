// Moving a text throws if it places its letters with a list of coordinates.
import { canvas, conclude, load, select } from './demo.js';

await load('<text id="a" x="3 8" y="20">ab</text>');
await select('a');
const moving = canvas.evaluate((it) => void it.moveSelectedElements(1, 0));
await conclude(undefined, await moving.catch((error) => error.message.split('\n')[0]));
