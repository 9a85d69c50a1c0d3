// Starts the page, and keeps what it shows of the store up to date.

import * as api from './api.js';
import { startForms } from './data/forms.js';
import { showStatistics } from './data/statistics.js';
import { byId } from './dom.js';
import { learnFrom } from './graph/lookups.js';
import { startQueryView, useSample } from './query/view.js';
import { sampleQuads } from './sample.js';
import { startTheme } from './theme.js';
import { startToken } from './token.js';

let started = false;
let sampledVersion = null;
let refreshes = Promise.resolve();

function showView() {
  const view = location.hash === '#data' ? '#data' : '#query';
  byId('query-view').hidden = view !== '#query';
  byId('data-view').hidden = view !== '#data';
  document.querySelectorAll('nav a').forEach((link) => (link.ariaCurrent = link.hash === view ? 'page' : null));
}

async function readStore() {
  const statistics = await api.stats();
  showStatistics(statistics);
  if (!started) {
    const [languages, formats] = await Promise.all([api.languages(), api.formats()]);
    startQueryView(languages.map(({ id }) => id), refresh);
    startForms(formats, statistics.readOnly, refresh);
    started = true;
  }
  if (statistics.version !== sampledVersion) {
    const sample = await sampleQuads();
    learnFrom(sample);
    useSample(sample);
    sampledVersion = statistics.version;
  }
}

/** One at a time, so that an older state never replaces a newer one. */
function refresh() {
  byId('examples').ariaBusy = 'true';
  const mine = refreshes
    .then(readStore)
    .then(() => '', (failure) => `The store could not be read: ${failure.message}`)
    .then((trouble) => {
      byId('trouble-text').textContent = trouble;
      byId('trouble').hidden = trouble === '';
      if (refreshes === mine) byId('examples').ariaBusy = 'false';
    });
  refreshes = mine;
}

startTheme();
startToken();
showView();
refresh();
byId('retry').onclick = refresh;
window.onhashchange = () => {
  showView();
  refresh();
};
