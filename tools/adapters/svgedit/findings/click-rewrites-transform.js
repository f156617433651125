// A click turns a list of transforms into one matrix, and undo does not know of it.
import { conclude, load, page, undo } from './demo.js';

await load('<rect id="a" width="50" height="50" transform="translate(20,20) skewX(10)"/>');
const before = await page.getAttribute('#a', 'transform');
await page.mouse.click(50, 50);
await undo();
await conclude(before, await page.getAttribute('#a', 'transform'));
