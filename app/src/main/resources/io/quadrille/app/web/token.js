// The bearer token, and the dialog that asks for it.

import { byId } from './dom.js';
import { forThisTab } from './storage.js';

const saved = forThisTab('token', null);
let asking = null;

export const token = saved.get;

function keep(value) {
  saved.set(value);
  byId('forget-token').hidden = value === null;
}

function ask() {
  const dialog = byId('token-dialog');
  byId('token-refused').hidden = token() === null;
  keep(null);
  dialog.returnValue = '';
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      keep(dialog.returnValue === 'use' ? byId('token').value.trim() : null);
      byId('token').value = '';
      asking = null;
      resolve(token() !== null);
    };
  });
}

/** Finds another token than the one that was refused, or resolves to false. Requests share one dialog. */
export async function replaceToken(refused) {
  if (token() !== null && token() !== refused) return true;
  asking ??= ask();
  return asking;
}

export function startToken() {
  keep(token());
  byId('forget-token').onclick = () => {
    keep(null);
    location.reload();
  };
}
