// Ungrouping a nested svg deletes its first shape.
import { canvas, conclude, load, page } from './demo.js';

const countShapes = () => page.locator('#svgcontent rect').count();

await load('<svg><rect width="50" height="50"/></svg>');
const before = await countShapes();
await page.mouse.click(25, 25);
await canvas.evaluate((it) => it.ungroupSelectedElement());
await conclude(before, await countShapes());
