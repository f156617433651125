// A drag makes a rotation about any point into one about the shape's middle, so the shape jumps.
import { conclude, drag, load, page } from './demo.js';

const place = () =>
  page.$eval('#a', (shape) => {
    const { x, y } = shape.getBoundingClientRect();
    return [Math.round(x), Math.round(y)];
  });

await load('<rect id="a" x="60" width="40" height="40" transform="rotate(90 50 50)"/>');
const [x, y] = await place();
await drag(x + 20, y + 20, 10, 0);
await conclude([x + 10, y], await place());
