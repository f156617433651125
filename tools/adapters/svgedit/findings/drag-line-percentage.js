// A percentage in x2 or y2 is taken of the page's diagonal, so a drag changes the line's length.
import { conclude, drag, loadSource, page } from './demo.js';

const height = () => page.$eval('#a', (line) => line.getBoundingClientRect().height);

await loadSource(`<svg xmlns="http://www.w3.org/2000/svg" width="200" height="100">
  <line id="a" x1="20" x2="20" y2="80%" stroke="black" stroke-width="9"/></svg>`);
const before = await height();
await drag(20, 90, 10, 0);
await conclude(before, await height());
