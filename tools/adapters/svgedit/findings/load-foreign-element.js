// A drawing that holds an element of an unknown namespace is loaded and saved, but what was saved
// cannot be loaded.
import { canvas, conclude, load, save } from './demo.js';

await load('<g><ellipse xmlns="urn:example"/></g>');
const saved = await save();
await conclude(true, await canvas.evaluate((it, text) => it.setSvgString(text, true), saved));
