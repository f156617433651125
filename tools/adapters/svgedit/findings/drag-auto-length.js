// Dragging a shape with a length of "auto" throws.
import { conclude, drag, errors, load, save } from './demo.js';

await load('<rect width="auto" height="20" x="77"/><rect x="60" y="5" width="40" height="40"/>');
await drag(150, 80, -140, -78);
await drag(70, 30, 10, 0);
console.log(await save());
await conclude([], errors);
