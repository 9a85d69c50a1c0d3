// The graph of an answer, and exploring from it: picking a node adds its quads.

import { byId, element } from '../dom.js';
import { working } from '../query/work.js';
import { shortName } from '../terms.js';
import { count } from '../text.js';
import { hideInspector, showInspector } from './inspector.js';
import { descriptions, stored } from './lookups.js';
import { pictureOf } from './picture.js';
import { surroundings } from './surroundings.js';

const FIRST_QUADS = 25;
const MOST_QUADS = 200;

let drawing;
let cut = false;
let latestPick = null;

function report(words, tone = '') {
  Object.assign(byId('graph-status'), { textContent: words, className: tone });
}

function describeDrawing() {
  const { nodes, edges } = drawing.counts;
  const amount = `${count(nodes, 'node')}, ${count(edges, 'edge')}`;
  if (nodes === 0) report('The results name no node of the store.');
  else if (cut) report(`${amount}: only part of the results is drawn.`, 'cut');
  else report(`${amount}. Click a node to expand it.`);
  byId('legend').replaceChildren(...drawing.types.map((type, index) => {
    const entry = element('li', { title: type }, shortName(type));
    entry.style.setProperty('--swatch', `var(--type-${index})`);
    return entry;
  }));
}

function startAfresh() {
  drawing.clear();
  cut = false;
  hideInspector();
}

function unchoose() {
  hideInspector();
  drawing.choose();
  byId('canvas').focus();
}

/** Works as the results pane does, but keeps the drawing if that fails. */
const attempt = (task) =>
  working(task).catch((failure) => failure.name === 'AbortError' || report(failure.message, 'failed'));

/** Draws and lists the quads of a node. `via` is a quad that led to it, and with `alone` all else is cleared. */
function expand(node, { limit = FIRST_QUADS, via = [], alone = false } = {}) {
  const pick = {};
  latestPick = pick;
  return attempt(async (signal) => {
    const around = await surroundings(node, limit, signal);
    if (latestPick !== pick) return;
    if (alone) startAfresh();
    showInspector(node, around, {
      follow: (term, quad) => expand(term, { via: [quad] }),
      more: limit < MOST_QUADS && (() => expand(node, { limit: 2 * limit })),
      isolate: () => expand(node, { limit, alone: true }),
      close: unchoose,
    });
    drawing.add({ nodes: around.nodes, edges: [...via, ...around.edges] }, around.described, node);
    drawing.choose(node);
    describeDrawing();
  });
}

/** Expands the first of the terms that the store holds. */
export const explore = (terms) =>
  attempt(async (signal) => {
    const known = await stored(terms, signal);
    await expand(terms.find((term) => known.has(term)) ?? terms[0]);
  });

export async function showGraph(answer, signal) {
  // Cytoscape is most of the page's weight, so it loads when it is first needed.
  const { Drawing } = await import('./drawing.js');
  signal.throwIfAborted();
  drawing ??= new Drawing(byId('canvas'), { onPick: expand, onPoint: (name) => report(`${name}. Enter expands it.`) });
  startAfresh();
  report('');
  const picture = await pictureOf(answer, signal);
  drawing.add(picture, await descriptions(picture.nodes, signal));
  cut = picture.cut;
  describeDrawing();
}

export function startGraph() {
  byId('zoom-in').onclick = () => drawing?.zoomBy(1.3);
  byId('zoom-out').onclick = () => drawing?.zoomBy(1 / 1.3);
  byId('zoom-fit').onclick = () => drawing?.fit();
}
