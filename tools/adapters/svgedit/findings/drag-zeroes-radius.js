// An ellipse with one radius is a circle. A drag sets the other to 0, and it vanishes.
import { conclude, drag, load, page } from './demo.js';

const width = () => page.$eval('#a', (shape) => shape.getBoundingClientRect().width);

await load('<ellipse id="a" cx="50" cy="50" ry="20"/>');
const before = await width();
await drag(50, 50, 10, 0);
await conclude(before, await width());
