// One editor in a browser tab of its own: the real mouse, screenshots, and calls into the page.

/** @typedef {import('./page/editor.js').Message} Message */

export const QUESTIONS = ['source', 'tree', 'selection', 'hit', 'pixels'];
const MOUSE_EVENTS = ['press', 'move', 'release'];

// Each load leaves an old canvas behind in the page's listeners.
const LOADS_PER_PAGE = 200;

const MOST_TAG_LENGTH = 40;

/**
 * One bug throws in many actions, and one action throws for many bugs. The end of the message
 * tells them apart, as in "t.substr-is-not-a-function".
 * @param {string} error
 */
function tagOfError(error) {
  const words =
    error
      .split('\n')[0]
      .replace(/^\w+: /, '')
      .match(/[a-z]+(\.[a-z]+)*/gi) ?? [];
  while (words.length > 1 && words.join('-').length > MOST_TAG_LENGTH) words.shift();
  return words.join('-') || 'thrown';
}

export class Tab {
  loads = 0;
  isUsed = false;
  isButtonDown = false;
  isShiftDown = false;
  at = [0, 0];
  /** Good until the editor is next acted on. @type {Map<string, object>} */
  answers = new Map();

  /**
   * @param {import('playwright-core').Page} page
   * @param {import('playwright-core').CDPSession} devtools
   * @param {string} origin
   */
  constructor(page, devtools, origin) {
    this.page = page;
    this.devtools = devtools;
    this.origin = origin;
  }

  /** @param {import('playwright-core').Browser} browser @param {string} origin */
  static async open(browser, origin) {
    // A context of its own, because svgcanvas shares its clipboard between tabs.
    const page = await (await browser.newContext()).newPage();
    return new Tab(page, await page.context().newCDPSession(page), origin);
  }

  /** Runs the message in the page. @param {Message} message @returns {Promise<object>} */
  async send(message) {
    // As text both ways: Playwright's own serialiser takes longer than the editor does.
    const { result, exceptionDetails } = await this.devtools.send('Runtime.evaluate', {
      expression: `import('/page/editor.js').then((editor) => editor.answer(${JSON.stringify(message)}))`,
      awaitPromise: true,
    });
    if (exceptionDetails)
      return { error: exceptionDetails.exception?.description ?? exceptionDetails.text };
    return JSON.parse(result.value);
  }

  /** svgcanvas keeps some gesture state in its modules, which only a new page clears. */
  async reset() {
    await this.page.goto(this.origin);
    if (this.isButtonDown) await this.page.mouse.up();
    await this.page.evaluate("import('/page/editor.js').then(() => {})");
    this.isUsed = this.isButtonDown = false;
    this.loads = 0;
  }

  /** @param {Message} message */
  async load(message) {
    const [width, height] = message.canvas;
    const size = this.page.viewportSize();
    if (size?.width !== width || size.height !== height)
      await this.page.setViewportSize({ width, height });

    if (this.isUsed || this.loads >= LOADS_PER_PAGE) await this.reset();
    this.loads += 1;
    this.answers.clear();
    return this.send(message);
  }

  /** @param {Message} message */
  async point(message) {
    const { mouse, keyboard } = this.page;
    const shift = Boolean(message.shift);
    if (shift !== this.isShiftDown) await (shift ? keyboard.down('Shift') : keyboard.up('Shift'));
    this.isShiftDown = shift;

    // A mouse that stays where it is sends no move.
    const [x, y] = message.at;
    if (message.op !== 'release' || x !== this.at[0] || y !== this.at[1]) await mouse.move(x, y);
    this.at = message.at;
    if (message.op === 'press') await mouse.down();
    if (message.op === 'release') await mouse.up();
    if (message.op !== 'move') this.isButtonDown = message.op === 'press';
    return this.send(message);
  }

  /** @param {Message} message */
  async pixels(message) {
    const ready = await this.send(message);
    if ('error' in ready) return ready;
    const { data } = await this.devtools.send('Page.captureScreenshot', { optimizeForSpeed: true });
    return { png: data };
  }

  /** @param {Message} message */
  async ask(message) {
    const key = `${message.op} ${message.at}`;
    const answer =
      this.answers.get(key) ??
      (await (message.op === 'pixels' ? this.pixels(message) : this.send(message)));
    this.answers.set(key, answer);
    return answer;
  }

  /** @param {Message} message */
  async act(message) {
    this.isUsed ||= message.op !== 'view';
    const isMouse = MOUSE_EVENTS.includes(message.op);
    const answer = await (isMouse ? this.point(message) : this.send(message));
    if (!('refused' in answer)) this.answers.clear();
    return 'error' in answer ? { ...answer, tags: [tagOfError(String(answer.error))] } : answer;
  }

  /** @param {Message} message */
  answer(message) {
    if (message.op === 'load') return this.load(message);
    return QUESTIONS.includes(message.op) ? this.ask(message) : this.act(message);
  }
}
