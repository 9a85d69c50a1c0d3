// Runs a query and keeps its answer. Each way of showing that answer is drawn when it is first looked at.

import * as api from '../api.js';
import { byId, element, emptyState, failureNotice, notice } from '../dom.js';
import { createEditor } from '../editor.js';
import { explore, showGraph, startGraph } from '../graph/view.js';
import { prettyJson } from '../json.js';
import { JSON_MODE } from '../languages/table.js';
import { lasting } from '../storage.js';
import { tabs } from '../tabs.js';
import { count, duration } from '../text.js';
import { planTables } from './plan.js';
import { resultTables } from './table.js';
import { cancelWork, startWork, working } from './work.js';

const lastTab = lasting('results', 'table');
let selectTab;
let jsonViewer;
let onChange;
let latestRun = null;
/** `{language, request, json, sets, drawn}`, where `drawn` has the promise of each tab that was begun. */
let answer = null;

const PANELS = {
  table: ({ sets, language }) => byId('table').replaceChildren(...resultTables(sets, language, exploreValue)),
  graph: showGraph,
  json: ({ json }) => jsonViewer.setValue(prettyJson(json)),
  async plan({ request }, signal) {
    byId('plan').replaceChildren();
    byId('plan').replaceChildren(...planTables(await api.explain(request, signal)));
  },
};

/** Shows a message in the place of the panels, or with null, the panels. */
function say(message) {
  byId('result-message').replaceChildren(...(message ? [message] : []));
  byId('panels').hidden = message !== null;
}

const explainFailure = (failure) =>
  failure.name === 'AbortError'
    ? emptyState('Cancelled', 'The page no longer waits for the answer. An update may still be applied.')
    : failureNotice('The query failed', failure);

/** Resolves to whether the tab shows the answer. One that failed is tried again when it is next selected. */
function draw(tab) {
  const shown = answer;
  if (shown === null) return false;
  say(null);
  shown.drawn[tab] ??= working(async (signal) => {
    await PANELS[tab](shown, signal);
    return true;
  }).catch((failure) => {
    delete shown.drawn[tab];
    if (shown === answer && lastTab.get() === tab) say(explainFailure(failure));
    return false;
  });
  return shown.drawn[tab];
}

function exploreValue(text) {
  const { language } = answer;
  selectTab('graph');
  byId('canvas').focus();
  working(async () => (await draw('graph')) && explore(language.readings(text, 'id')));
}

function summarize(summary, truncation = '') {
  byId('result-summary').textContent = summary;
  byId('truncated').textContent = truncation;
  byId('truncated').hidden = truncation === '';
  byId('download').disabled = answer === null;
  byId('panels').inert = answer === null;
}

function showCommit({ added, removed }, took) {
  const changed = added > 0 || removed > 0;
  const changes = `Added ${count(added, 'quad')} and removed ${count(removed, 'quad')}.`;
  summarize(`Done in ${took}`);
  say(changed ? notice('success', changes) : notice('warning', 'Nothing changed.'));
  if (changed) onChange();
}

/** Takes the place of any query that is still running. Resolves to the failure, if there is one. */
export async function run(language, text, limit) {
  cancelWork();
  const request = { lang: language.id, text, limit };
  const started = performance.now();
  latestRun = request;
  answer = null;
  summarize('Running…');
  try {
    await working(async (signal) => {
      const json = await api.query(request, signal);
      const took = duration(performance.now() - started);
      if (json.commit) {
        showCommit(json.commit, took);
        return;
      }
      answer = { language, request, json, sets: language.sets(json), drawn: {} };
      const rows = count(answer.sets.reduce((sum, set) => sum + set.rows.length, 0), 'result');
      const cut = json.truncated ? `Cut off at ${rows}: there are more. Raise the limit to see them.` : '';
      summarize(`${rows} in ${took}`, cut);
      draw(lastTab.get());
    });
    return null;
  } catch (failure) {
    if (latestRun !== request) return null;
    summarize('');
    say(explainFailure(failure));
    return failure;
  }
}

function download() {
  const href = URL.createObjectURL(new Blob([prettyJson(answer.json)], { type: 'application/json' }));
  element('a', { href, download: 'results.json' }).click();
  URL.revokeObjectURL(href);
}

/** `onCommit` is called after an update has changed the store. */
export function startResults(onCommit) {
  onChange = onCommit;
  jsonViewer = createEditor(byId('json'), 'The answer as JSON', { mode: JSON_MODE, readOnly: true });
  selectTab = tabs(byId('result-tabs'), (tab) => {
    lastTab.set(tab);
    draw(tab);
  });
  selectTab(lastTab.get());
  byId('download').onclick = download;
  startWork();
  startGraph();
  say(emptyState('Results appear here', 'Write a query and run it, or pick an example.'));
}
