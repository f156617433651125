// Selecting a rotated shape with a length of "auto" throws.
import { conclude, load, select } from './demo.js';

await load('<rect id="a" height="auto" transform="skewX(18) rotate(15 37 56)"/>');
await conclude(undefined, await select('a').catch((error) => error.message.split('\n')[0]));
