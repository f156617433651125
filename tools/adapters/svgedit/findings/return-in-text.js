// A carriage return in text is saved unescaped, so the next load reads it as a line feed.
import { conclude, load, loadSource, page, save } from './demo.js';

const text = async () => JSON.stringify(await page.textContent('#a'));

await load('<text id="a" y="20">one&#13;two</text>');
const before = await text();
await loadSource(await save());
await conclude(before, await text());
