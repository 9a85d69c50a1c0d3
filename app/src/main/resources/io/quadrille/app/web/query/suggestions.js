// The two lists of queries to start from: examples about the data at hand, and those that ran before.

import { button, byId, element, emptyState } from '../dom.js';
import { examplesFor } from '../languages/table.js';
import { lasting } from '../storage.js';
import { tabs } from '../tabs.js';
import { shorten } from '../text.js';

const HISTORY_LENGTH = 30;

const history = lasting('history', []);
let languages = [];
let runText;

const suggestion = (id, text, heading, about) =>
  button('suggestion', () => runText(id, text), heading, element('span', { className: 'aside' }, about));

export function showExamples(language, sample) {
  const panel = byId('examples');
  const examples = examplesFor(language, sample);
  if (sample.length === 0) {
    const add = element('a', { href: '#data', className: 'button needs-writing' }, 'Add some data');
    panel.replaceChildren(emptyState('The store is empty', 'Examples appear here once it holds quads.', add));
  } else if (examples.length === 0) {
    panel.replaceChildren(emptyState('No examples', `This page has none for ${language.name}.`));
  } else {
    panel.replaceChildren(
      ...examples.map(({ title, about, text }) => suggestion(language.id, text, element('strong', {}, title), about)));
  }
}

function forget() {
  history.set([]);
  drawHistory();
}

function drawHistory() {
  const entries = history.get().flatMap(({ id, text }) => {
    const language = languages.find((known) => known.id === id);
    const line = element('code', {}, shorten(text.replace(/\s*\n\s*/g, ' '), 200));
    return language ? [suggestion(id, text, line, language.name)] : [];
  });
  byId('history').replaceChildren(
    ...(entries.length > 0
      ? [...entries, button('quiet', forget, 'Clear the history')]
      : [emptyState('Nothing has run yet', 'Your queries are kept here, in this browser only.')]));
}

export function remember({ id }, text) {
  // A query that was picked from the list keeps its place, and its button the focus.
  if (byId('history').contains(document.activeElement)) return;
  const others = history.get().filter((entry) => entry.id !== id || entry.text !== text);
  history.set([{ id, text }, ...others].slice(0, HISTORY_LENGTH));
  drawHistory();
}

export function startSuggestions(known, onPick) {
  languages = known;
  runText = onPick;
  tabs(byId('suggestion-tabs'))('examples');
  drawHistory();
}
