// The failure, the list of steps, and moving through it.
/* global byId, make, showText, showRows, markDifference */
/* global showCanvas, showComparison, showSource, showTrees, scrollToFirstDifference */

/** @type {FailureReport} */
const report = JSON.parse(byId('report').textContent ?? '');
const { steps } = report;
let current = steps.length - 1;

/** The command is for the bundle's folder, whose path is known if the page was opened from disk. */
function replayCommand() {
  if (location.protocol !== 'file:') return report.replay;
  try {
    const folder = decodeURIComponent(location.pathname).replace(/\/[^/]*$/, '');
    const word = /^[\w./-]+$/.test(folder) ? folder : `'${folder.replaceAll("'", "'\\''")}'`;
    return report.replay.replace(' .', () => ` ${word}`);
  } catch {
    return report.replay; // The path is not UTF-8.
  }
}

function showFailure() {
  showText('invariant', report.invariant);
  showText('message', report.message);
  const flaky = report.facts.Flaky ? `Flaky: ${report.facts.Flaky}.` : '';
  showText('caveat', `${flaky} ${report.caveat}`.trim());
  showText('errors', report.errors);
  showRows('summary', {
    Expected: markDifference(report.expected, report.actual),
    Actual: markDifference(report.actual, report.expected),
    Replay: [make('code', 'command', replayCommand())],
  });
  const facts = Object.entries(report.facts).map(([label, fact]) => [label, [fact]]);
  showRows('facts', Object.fromEntries(facts));
  if (report.comparison) showComparison(report.comparison, report.pictures);
  if (report.trees) showTrees(report.trees);
  // Without a canvas beside it, a short source need not push the trees down.
  byId('source').classList.toggle('alone', !steps.some((step) => step.canvas));
}

/** @param {Step} step */
function wordsOf({ words, key }) {
  return key === undefined ? words : `${words}: ${key}`;
}

function listSteps() {
  const left = steps[0].step;
  showText('omitted', left > 0 ? `Steps 0 to ${left - 1} are left out.` : '');
  for (const [index, step] of steps.entries()) {
    const continues = step.key !== undefined && steps[index - 1]?.action === step.action;
    const item = make(
      'li',
      continues ? 'continued' : '',
      make('span', 'quiet', String(step.step)),
      make('span', step.failing ? 'failing' : '', continues ? (step.key ?? '') : wordsOf(step)),
    );
    if (step.malformed) item.append(make('span', 'malformed', 'malformed'));
    item.id = `row-${index}`;
    item.setAttribute('role', 'option');
    item.addEventListener('click', () => goTo(index));
    byId('timeline').append(item);
  }
}

/** A list that the editor cannot report has no row. @param {string[] | undefined} lines */
function listOf(lines) {
  if (lines?.length === 0) return [make('span', 'quiet', 'none')];
  return (lines ?? []).map((line) => make('code', '', line));
}

/** @param {Step} step @param {Step} state The step whose state is shown for it. */
function showStep(step, state) {
  showText('title', `Step ${step.step}: ${wordsOf(step)}`);
  byId('title').className = step.failing ? 'failing' : '';
  showText('line', step.action > 0 ? `action ${step.action}  ${step.line}` : '');
  showCanvas(state, report.pictures);
  showSource(state.source ?? [], state === step, report.xml);
  showText('source-validity', state.malformed ?? '');
  showText('source-note', step.stateless ?? '');
  showRows('details', {
    Refused: step.refusal ? [step.refusal] : [],
    Scope: listOf(step.scope ? [step.scope] : undefined),
    Selection: listOf(state.selection),
    Mutations: listOf(step.mutations),
    Diagnostics: listOf(state.diagnostics),
  });
  byId('comparison').hidden = !(step.failing && report.comparison);
  byId('trees-pane').hidden = !(step.failing && report.trees);
  byId('errors-pane').hidden = !(current === steps.length - 1 && report.errors);
}

/** @param {number} index */
function goTo(index) {
  current = Math.max(0, Math.min(index, steps.length - 1));
  const step = steps[current];
  showStep(step, step.source ? step : (steps[current - 1] ?? step));
  byId('previous').toggleAttribute('disabled', current === 0);
  byId('next').toggleAttribute('disabled', current === steps.length - 1);

  const list = byId('timeline');
  const row = byId(`row-${current}`);
  for (const item of list.children) item.setAttribute('aria-selected', String(item === row));
  list.setAttribute('aria-activedescendant', row.id);
  // Not scrollIntoView(), which would move the page as well.
  const least = row.offsetTop + row.offsetHeight - list.clientHeight;
  list.scrollTop = Math.min(Math.max(list.scrollTop, least), row.offsetTop);
}

/** The last step of the nearest other action. @param {1 | -1} direction */
function neighbouringAction(direction) {
  const endsAction = (/** @type {number} */ i) => steps[i].action !== steps[i + 1]?.action;
  let index = current + direction;
  while (steps[index] && !endsAction(index)) index += direction;
  return index;
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  const back = event.shiftKey ? neighbouringAction(-1) : current - 1;
  const on = event.shiftKey ? neighbouringAction(1) : current + 1;
  /** @type {Record<string, number | undefined>} */
  const places = { ArrowLeft: back, ArrowRight: on, Home: 0, End: steps.length - 1 };
  // Elsewhere these two scroll.
  if (event.target === byId('timeline')) Object.assign(places, { ArrowUp: back, ArrowDown: on });
  const place = places[event.key];
  if (place === undefined) return;
  event.preventDefault();
  goTo(place);
}

// The description is for a browser that runs no scripts.
byId('description').remove();
showFailure();
listSteps();
goTo(current);
scrollToFirstDifference();
byId('previous').addEventListener('click', () => goTo(current - 1));
byId('next').addEventListener('click', () => goTo(current + 1));
document.addEventListener('keydown', onKey);
