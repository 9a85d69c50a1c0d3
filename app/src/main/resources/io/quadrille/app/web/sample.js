// A small piece of the store that shows its shape, read with a few requests whatever the store's size.

import * as api from './api.js';
import { isLiteral } from './terms.js';

const FIRST_QUADS = 500;
const VISITS = 10;
const QUADS_PER_VISIT = 60;

/** The nodes at the ends of the quads, each with its role there: a predicate and a side of it. */
const ends = (quads) =>
  quads.flatMap(({ subject, predicate, object }) => [
    { node: subject, role: `from ${predicate}` },
    ...(isLiteral(object) ? [] : [{ node: object, role: `to ${predicate}` }]),
  ]);

/** The busiest node in a role that no visited node has. */
function nextVisit(quads, visited) {
  const all = ends(quads);
  const known = new Set(all.filter(({ node }) => visited.has(node)).map(({ role }) => role));
  const degrees = new Map();
  all.forEach(({ node }) => degrees.set(node, (degrees.get(node) ?? 0) + 1));
  return all.filter(({ role }) => !known.has(role)).sort((a, b) => degrees.get(b.node) - degrees.get(a.node))[0]?.node;
}

/** A store's first quads tend to be all alike, so this walks on from them to each other kind of node. */
export async function sampleQuads() {
  const first = await api.read({ limit: FIRST_QUADS });
  const quads = new Map();
  function add(more) {
    for (const { subject, predicate, object } of more) {
      quads.set(JSON.stringify([subject, predicate, object]), { subject, predicate, object });
    }
  }
  add(first.quads);
  const visited = new Set();
  while (first.truncated && visited.size < VISITS) {
    const node = nextVisit([...quads.values()], visited);
    if (node === undefined) break;
    visited.add(node);
    add((await api.read({ node, limit: QUADS_PER_VISIT })).quads);
  }
  return [...quads.values()];
}
