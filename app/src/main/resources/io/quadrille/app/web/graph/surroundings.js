// What expanding a node brings: its quads, and what lies beyond the blank nodes among its neighbours. Such a node
// usually just joins others, as a part joins an actor to a film, and says nothing on its own.

import * as api from '../api.js';
import { parse, shortName } from '../terms.js';
import { describes, descriptions, learnFrom, quadsThrough } from './lookups.js';

const endsOf = (quads) => [...new Set(quads.flatMap(({ subject, object }) => [subject, object]))];

/** The node's `quads` and whether they are `truncated`; the `nodes` and `edges` to draw; and words for the terms. */
export async function surroundings(node, limit, signal) {
  const { quads, truncated } = await api.read({ node, limit }, signal);
  learnFrom(quads);
  const own = quads.filter((quad) => quad.subject !== node || !describes(quad));
  const blanks = endsOf(own).filter((term) => term !== node && parse(term).kind === 'blank');
  const beyond = await quadsThrough(blanks, signal);
  const edges = [...own, ...beyond];
  const described = await descriptions([node, ...endsOf([...quads, ...beyond])], signal);

  const nameOf = (term) => shortName(described.get(term)?.name ?? term);
  function labelOf(term) {
    if (!blanks.includes(term) || described.get(term)?.name) return nameOf(term);
    const joined = endsOf(beyond.filter(({ subject, object }) => subject === term || object === term));
    const others = joined.filter((other) => other !== term && other !== node);
    return others.length > 0 ? `… ${others.map(nameOf).join(', ')}` : nameOf(term);
  }
  return { quads, truncated, nodes: [...new Set([node, ...endsOf(edges)])], edges, described, labelOf };
}
