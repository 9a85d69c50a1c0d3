// The forms that change the store: quads typed in, and a file.

import * as api from '../api.js';
import { byId, failureNotice, notice } from '../dom.js';
import { createEditor, markFault, simpleMode } from '../editor.js';
import { count, number, size } from '../text.js';

const PLACEHOLDER = '<ann> <follows> <bo> .\n<ann> <name> "Ann" .\n<ann> <knows> <cy> <work> .';

const QUADS_MODE = simpleMode('quads', [
  { regex: /#.*/, token: 'comment' },
  { regex: /"(?:[^\\"]|\\.)*"?/, token: 'string' },
  { regex: /<[^\s>]*>|_:\S+/, token: 'property' },
  { regex: /@[\w-]+|\^\^/, token: 'keyword' },
]);

const WORDS = {
  write: { done: 'Added', unchanged: 'already there' },
  delete: { done: 'Deleted', unchanged: 'not there' },
};

function outcomeOf(action, { count: sent, changed, warnings = [] }) {
  const { done, unchanged } = WORDS[action];
  const rest = sent - changed;
  const remark = rest > 0 ? ` ${number(rest)} ${rest === 1 ? 'was' : 'were'} ${unchanged}.` : '';
  const tone = changed > 0 && warnings.length === 0 ? 'success' : 'warning';
  return notice(tone, [`${done} ${count(changed, 'quad')}.${remark}`, ...warnings].join(' '));
}

/** Sends a change and shows how it went in the form named `name`. Resolves to the failure, if there is one. */
async function submit(name, action, content, onChange) {
  const form = byId(`${name}-form`);
  const outcome = byId(`${name}-outcome`);
  if (form.ariaBusy === 'true') return null;
  form.ariaBusy = 'true';
  outcome.replaceChildren();
  try {
    outcome.append(outcomeOf(action, await api.change(action, byId(`${name}-format`).value, content)));
    onChange();
    return null;
  } catch (failure) {
    outcome.append(failureNotice('', failure));
    return failure;
  } finally {
    form.ariaBusy = 'false';
  }
}

function offer(select, formats) {
  select.append(...formats.map(({ id }) => id).sort().map((id) => new Option(id)));
  select.value = 'nquads';
}

function startWriteForm(formats, readOnly, onChange) {
  const editor = createEditor(byId('quad-editor'), 'Quads', {
    mode: QUADS_MODE,
    placeholder: PLACEHOLDER,
    readOnly: readOnly && 'nocursor',
    onSubmit: () => byId('write').click(),
  });
  offer(byId('write-format'), formats.filter((format) => !format.binary));
  byId('write-form').onsubmit = async (event) => {
    event.preventDefault();
    const text = editor.getValue();
    if (text.trim() === '') {
      editor.focus();
      return;
    }
    const failure = await submit('write', event.submitter.value, text, onChange);
    if (failure && editor.getValue() === text) markFault(editor.getDoc(), failure.message);
  };
}

function startUploadForm(formats, onChange) {
  const input = byId('file');
  const prompt = byId('file-name').textContent;
  offer(byId('upload-format'), formats);

  function showChoice() {
    const [file] = input.files;
    const name = file?.name.toLowerCase().replace(/\.(gz|bz2)$/, '');
    const format = file && formats.find(({ ext = [] }) => ext.some((ending) => name.endsWith(ending)));
    if (format) byId('upload-format').value = format.id;
    byId('file-name').textContent = file?.name ?? prompt;
    byId('file-detail').textContent = file ? size(file.size) : formats.flatMap(({ ext = [] }) => ext).sort().join(' ');
    byId('upload').disabled = !file;
    byId('upload-outcome').replaceChildren();
  }

  // The input covers the zone, so the browser itself takes a file that is dropped there.
  input.onchange = showChoice;
  input.ondragenter = input.ondragleave = input.ondrop = ({ type }) => {
    byId('drop-zone').classList.toggle('dragging', type === 'dragenter');
  };
  showChoice();
  byId('upload-form').onsubmit = (event) => {
    event.preventDefault();
    submit('upload', 'write', input.files[0], onChange);
  };
}

/** `onChange` is called after each commit. */
export function startForms(formats, readOnly, onChange) {
  const readable = formats.filter((format) => format.read);
  startWriteForm(readable, readOnly, onChange);
  startUploadForm(readable, onChange);
  byId('data-view').querySelectorAll('fieldset').forEach((fields) => (fields.disabled = readOnly));
}
