// An empty systemLanguage hides a shape. Saving drops empty attributes, so the next load shows it.
import { conclude, load, loadSource, page, save } from './demo.js';

const isShown = () => page.$eval('#a', (shape) => shape.getBoundingClientRect().width > 0);

await load('<rect id="a" width="50" height="50" systemLanguage=""/>');
const before = await isShown();
await loadSource(await save());
await conclude(before, await isShown());
