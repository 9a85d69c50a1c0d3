// Turns an answer into nodes and edges. The nodes are its strings that are terms of the store, and the edges are the
// store's quads among them. Where a row relates two nodes that no quad joins, the edge is `implied`.

import { isObject } from '../json.js';
import { isLiteral, shortName } from '../terms.js';
import { describes, quadsAmong, stored } from './lookups.js';

const MOST_VALUES = 300;
const MOST_LINKS = 2000;
const LONGEST_VALUE = 500;

/** The rows' first strings, each with its key, and the links `{from, label, to, row}` that the rows make. */
function readRows(rows) {
  const values = new Map();
  const links = [];
  let cut = false;

  function admit(value, key) {
    if (typeof value !== 'string') return false;
    const fits = values.has(value) || (values.size < MOST_VALUES && value.length <= LONGEST_VALUE);
    if (fits && values.get(value) !== 'id') values.set(value, key);
    cut ||= !fits;
    return fits;
  }

  function visit(value, owner, label, row, key = label) {
    if (Array.isArray(value)) {
      value.forEach((item) => visit(item, owner, label, row));
    } else if (isObject(value)) {
      const { id, ...fields } = value;
      visit(id, owner, label, row, 'id');
      Object.entries(fields).forEach(([name, field]) => visit(field, typeof id === 'string' ? id : owner, name, row));
    } else if (admit(value, key)) {
      row.add(value);
      if (owner !== undefined) links.push({ from: owner, label, to: value, row });
    }
  }

  for (const row of rows) {
    // Cayley's page draws an edge for the tags source and target.
    const { source, predicate, id, target = id, ...tags } = isObject(row) ? row : {};
    if (target !== undefined && admit(source, 'id')) {
      visit(target, source, typeof predicate === 'string' ? predicate : '', new Set([source]));
      Object.entries(tags).forEach(([name, tagged]) => admit(tagged, name));
    } else {
      visit(row, undefined, '', new Set());
    }
  }
  return { values, links: links.slice(0, MOST_LINKS), cut: cut || links.length > MOST_LINKS };
}

/** `{nodes, edges, cut}`, where `cut` says that the answer has more than is drawn. */
export async function pictureOf({ sets, language }, signal) {
  const { values, links, cut } = readRows(sets.flatMap((set) => set.rows.map(language.drawn)));
  const candidates = [...values].map(([value, key]) => [value, language.readings(value, key)]);
  const known = await stored(candidates.flatMap(([, readings]) => readings), signal);
  const terms = new Map(candidates.map(([value, readings]) => [value, readings.find((term) => known.has(term))]));
  const found = [...new Set(terms.values())].filter(Boolean);
  const { quads, truncated } = await quadsAmong(found, signal);

  const neighbours = new Map(found.map((node) => [node, new Set()]));
  for (const { subject, object } of quads) {
    neighbours.get(subject)?.add(object);
    neighbours.get(object)?.add(subject);
  }
  const joinedIn = (row, node) => [...row].some((other) => neighbours.get(node).has(terms.get(other)));
  const implied = links.flatMap(({ from, label, to, row }) => {
    const [subject, object] = [terms.get(from), terms.get(to)];
    const needed = subject && object && subject !== object && !(joinedIn(row, subject) && joinedIn(row, object));
    return needed ? [{ subject, predicate: label && shortName(label), object, implied: true }] : [];
  });

  // A name is its node's caption, and needs no node of its own.
  const isCaption = (quad) => describes(quad) && isLiteral(quad.object) && !isLiteral(quad.subject);
  const captions = new Set(quads.filter(isCaption).map((quad) => quad.object));
  const edges = [...quads, ...implied].filter((edge) => !captions.has(edge.object) && !captions.has(edge.subject));
  return { nodes: found.filter((node) => !captions.has(node)), edges, cut: cut || truncated };
}
