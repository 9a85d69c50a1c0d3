// CodeMirror, set up alike for queries, quads and JSON.

import { placeInWords } from './text.js';

const { CodeMirror } = window;

/** Defines a mode from rules of the form `{regex, token}`, and returns its name. */
export function simpleMode(name, rules) {
  CodeMirror.defineSimpleMode(name, { start: rules });
  return name;
}

export const newDocument = (text, mode) => new CodeMirror.Doc(text, mode);

export function createEditor(parent, label, { onSubmit = false, ...options }) {
  const editor = new CodeMirror(parent, {
    theme: 'quadrille',
    screenReaderLabel: label,
    lineNumbers: true,
    lineWrapping: true,
    matchBrackets: true,
    // Tab moves the focus, as it does everywhere else on the page.
    extraKeys: { Tab: false, 'Shift-Tab': false, 'Ctrl-Enter': onSubmit, 'Cmd-Enter': onSubmit },
    ...options,
  });
  // CodeMirror cannot measure itself while it is hidden.
  new ResizeObserver(() => editor.refresh()).observe(parent);
  return editor;
}

/** Underlines the word at a column, which counts code points from 1. */
function underline(doc, line, column) {
  const characters = [...line.text];
  const ch = characters.slice(0, column - 1).join('').length;
  const [word] = /^\S*/.exec(line.text.slice(ch));
  const at = (offset) => ({ line: line.lineNo(), ch: ch + offset });
  return doc.markText(at(0), at(word.length), { className: 'fault-place' });
}

/** Marks the line that an error's message names, and in a query the word too, until the text changes. */
export function markFault(doc, message) {
  const place = /^Line (\d+)(?:, column (\d+))?/.exec(placeInWords(message));
  const line = place && doc.getLineHandle(place[1] - 1);
  if (!line) return;
  doc.addLineClass(line, 'background', 'fault');
  const word = place[2] && message.startsWith('query:') ? underline(doc, line, place[2]) : null;
  doc.on('change', function unmark() {
    doc.removeLineClass(line, 'background', 'fault');
    word?.clear();
    doc.off('change', unmark);
  });
}
