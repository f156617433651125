// Duplicating a shape with a length of "auto" throws, as dragging it does.
import { canvas, conclude, load, select } from './demo.js';

await load('<rect id="a" width="auto"/>');
await select('a');
const cloning = canvas.evaluate((it) => it.cloneSelectedElements(20, 20));
await conclude(undefined, await cloning.catch((error) => error.message.split('\n')[0]));
