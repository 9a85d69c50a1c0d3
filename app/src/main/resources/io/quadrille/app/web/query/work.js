// The requests behind the results pane: while any is under way, the pane is busy and they can be cancelled.

import { byId } from '../dom.js';

const underWay = new Set();

function show() {
  const busy = underWay.size > 0;
  byId('results').setAttribute('aria-busy', busy);
  if (!busy && document.activeElement === byId('cancel')) byId('run').focus();
  byId('cancel').hidden = !busy;
}

/** Calls `task` with a signal that cancelling aborts. */
export async function working(task) {
  const controller = new AbortController();
  underWay.add(controller);
  show();
  try {
    return await task(controller.signal);
  } finally {
    underWay.delete(controller);
    show();
  }
}

export const cancelWork = () => underWay.forEach((controller) => controller.abort());

export function startWork() {
  byId('cancel').onclick = cancelWork;
  byId('query-view').addEventListener('keydown', (event) => event.key === 'Escape' && cancelWork());
}
