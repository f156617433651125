// The adapter for @svgedit/svgcanvas. The live and the fresh editor are two tabs of one Chromium.
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { startBrowser } from './browser.js';
import { QUESTIONS, Tab } from './tab.js';

/** @type {{dependencies: Record<string, string>}} */
const { dependencies } = JSON.parse(readFileSync(new URL('package.json', import.meta.url), 'utf8'));

// Lockstep waits for the answer to `hello` while there is news on standard error.
const progress = setInterval(() => console.error('Starting Chromium'), 3000);
const { browser, origin } = await startBrowser().catch((/** @type {Error} */ error) => {
  console.error(error.message);
  process.exit(2);
});
const [live, fresh] = await Promise.all([Tab.open(browser, origin), Tab.open(browser, origin)]);
await Promise.all([live.reset(), fresh.reset()]);
clearInterval(progress);

const COMMANDS = [
  'delete',
  'copy',
  'cut',
  'paste',
  'duplicate',
  'group',
  'ungroup',
  'nudge',
  'reorder',
];
const HELLO = {
  lockstep: 1,
  name: 'svgedit',
  version: `${dependencies['@svgedit/svgcanvas']}, Chromium ${browser.version()}`,
  can: ['pointer', 'view', 'select', 'undo', ...COMMANDS],
  shows: [...QUESTIONS, 'boxes'],
  promises: ['drags'],
  offsets: 'utf-16',
  tolerance: [16, 4],
};

for await (const line of createInterface({ input: process.stdin })) {
  const message = JSON.parse(line);
  const tab = message.editor === 'fresh' ? fresh : live;
  console.log(JSON.stringify(message.op === 'hello' ? HELLO : await tab.answer(message)));
}
// Playwright kills the browser on exit. Closing it in good order takes seconds on a busy machine.
process.exit(0);
