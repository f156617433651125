// A marquee throws if a group holds an element from another namespace with an SVG shape's name.
import { conclude, drag, errors, load } from './demo.js';

await load('<g><ellipse xmlns="urn:example"/></g>');
await drag(100, 100, 10, 10);
await conclude([], errors);
