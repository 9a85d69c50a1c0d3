// How Cytoscape draws nodes and edges, in the colours of the page's theme.

import { colour } from '../theme.js';

/** How many types get a colour of their own: `--type-0` and so on in theme.css. */
export const TYPE_COLOURS = 6;

export function graphStyle() {
  const [ink, faint, paper, accent, edge] = ['ink', 'faint', 'surface', 'accent', 'edge'].map(colour);
  const family = getComputedStyle(document.body).fontFamily.replaceAll('"', '');
  const font = { 'font-family': family, 'min-zoomed-font-size': 5 };
  const size = (node) => 17 + 5 * Math.sqrt(Math.min(node.degree(), 50));
  const rules = {
    node: {
      ...font,
      label: 'data(label)',
      width: size,
      height: size,
      color: ink,
      'background-color': colour('untyped'),
      'border-color': paper,
      'border-width': 2,
      'font-size': 13,
      'font-weight': 500,
      'text-valign': 'bottom',
      'text-margin-y': 3,
      'text-wrap': 'wrap',
      'text-max-width': 110,
      'text-outline-color': paper,
      'text-outline-width': 2.5,
      'overlay-opacity': 0,
    },
    'node.blank[^name]': { width: 12, height: 12, label: '', 'background-color': edge },
    'node.literal': { shape: 'round-rectangle', width: 15, height: 15, 'background-color': colour('literal') },
    ...Object.fromEntries(Array.from({ length: TYPE_COLOURS }, (_, index) =>
      [`node[colour = ${index}]`, { 'background-color': colour(`type-${index}`) }])),
    'node.chosen, node.pointed': { label: 'data(label)', 'outline-color': accent, 'outline-width': 2, 'z-index': 1 },
    'node.chosen': { 'font-weight': 700, 'outline-width': 3 },
    edge: {
      ...font,
      width: 1.5,
      color: faint,
      'curve-style': 'bezier',
      'line-color': edge,
      'target-arrow-color': edge,
      'target-arrow-shape': 'triangle',
      'arrow-scale': 0.8,
      'font-size': 11,
      'text-rotation': 'autorotate',
      'text-background-color': paper,
      'text-background-opacity': 1,
      'text-background-padding': 1,
      events: 'no',
    },
    'edge.implied': { 'line-style': 'dashed', 'line-dash-pattern': [4, 3] },
    'edge.labelled, edge.near': { label: 'data(label)' },
    'edge.near': { color: accent, 'line-color': accent, 'target-arrow-color': accent },
    core: { 'active-bg-opacity': 0 },
  };
  return Object.entries(rules).map(([selector, style]) => ({ selector, style }));
}
