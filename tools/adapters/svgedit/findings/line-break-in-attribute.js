// A line break in an attribute is saved unescaped, so the next load reads it as a space.
import { conclude, load, loadSource, page, save } from './demo.js';

const note = async () => JSON.stringify(await page.getAttribute('#a', 'data-note'));

await load('<rect id="a" width="50" height="50" data-note="one&#10;two"/>');
const before = await note();
await loadSource(await save());
await conclude(before, await note());
