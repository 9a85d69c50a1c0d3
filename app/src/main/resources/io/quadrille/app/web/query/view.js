// The query editor: a document for each language, and the ways to run it.

import { byId, element } from '../dom.js';
import { createEditor, markFault, newDocument } from '../editor.js';
import { examplesFor, language } from '../languages/table.js';
import { lasting } from '../storage.js';
import { tabs } from '../tabs.js';
import * as results from './results.js';
import { remember, showExamples, startSuggestions } from './suggestions.js';

const lastLanguage = lasting('language', 'gizmo');
const documents = new Map();
let editor;
let current;
let selectLanguage;
let sample = null;

async function run() {
  const doc = editor.getDoc();
  const text = doc.getValue();
  if (text.trim() === '') {
    editor.focus();
    return;
  }
  remember(current, text);
  const failure = await results.run(current, text, Number(byId('limit').value));
  if (failure && doc.getValue() === text) markFault(doc, failure.message);
}

/** Replaces the text as an edit would, so that undo brings back what was there. An update waits for Run. */
function runText(id, text) {
  if (id !== current.id) selectLanguage(id);
  editor.replaceRange(text, { line: 0, ch: 0 }, { line: editor.lineCount(), ch: 0 });
  editor.setCursor(0, 0);
  if (!current.writes(text)) run();
}

function documentFor({ id, mode }) {
  const draft = lasting(`draft:${id}`, '');
  const doc = newDocument(draft.get(), mode);
  doc.on('change', () => draft.set(doc.getValue()));
  return doc;
}

function switchTo(id) {
  current = language(id);
  lastLanguage.set(id);
  if (!documents.has(id)) documents.set(id, documentFor(current));
  if (editor.getDoc() !== documents.get(id)) editor.swapDoc(documents.get(id));
  editor.setOption('placeholder', current.anyNodes);
  byId('limit').parentElement.hidden = !current.limited;
  if (sample) showExamples(current, sample);
}

export function startQueryView(languageIds, onCommit) {
  editor = createEditor(byId('query-editor'), 'Query', { onSubmit: run });
  const known = languageIds.map(language);
  byId('languages').append(...known.map(({ id, name }) => element('button', { role: 'tab', value: id }, name)));
  selectLanguage = tabs(byId('languages'), switchTo);
  selectLanguage(lastLanguage.get());
  startSuggestions(known, runText);
  results.startResults(onCommit);

  byId('query-form').onsubmit = (event) => {
    event.preventDefault();
    run();
  };
  byId('run').disabled = false;
  if (/Mac|iP/.test(navigator.platform)) byId('run-keys').textContent = '⌘ Enter';
}

/** Writes the examples anew. A first visit runs one, so that there is something to see. */
export function useSample(quads) {
  const first = sample === null;
  sample = quads;
  showExamples(current, sample);
  const [example] = examplesFor(current, sample);
  if (first && example && sample.length > 0 && editor.getValue() === '') runText(current.id, example.text);
}
