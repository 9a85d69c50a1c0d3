// Finds in a sample the quads that examples are written about. Each is in the store, so each example has a result.

import { isLiteral, isNaming, isText, isTyping, parse, shortName } from '../terms.js';

function best(items, score) {
  const scores = items.map(score);
  return items[scores.indexOf(Math.max(...scores))];
}

/**
 * Null if there are no quads. Otherwise these, of which all but `start`, `title` and `predicates` may be undefined:
 * - `start`, a node with many kinds of quads, and `title`, what to call it;
 * - `text`, a quad that gives it a name or some other text, and `textKey`, a plain word for that in a result;
 * - `link`, a quad from it to another node, and `onward`, one from that node to a third;
 * - `shared`, a quad from it to something that others point to in the same way;
 * - `chain`, a quad from it whose object has the same predicate in turn;
 * - `predicates`, all of the sample's.
 */
export function findMotif(quads) {
  if (quads.length === 0) return null;
  const bySubject = Map.groupBy(quads, (quad) => quad.subject);
  const byObject = Map.groupBy(quads, (quad) => quad.object);
  const from = (node) => bySubject.get(node) ?? [];
  const like = (quad, others) => others.filter((other) => other.predicate === quad.predicate).length;
  const linksFrom = (node) =>
    from(node).filter(({ predicate, object }) => !isTyping(predicate) && (!isLiteral(object) || bySubject.has(object)));

  const variety = (node) => new Set(from(node).map((quad) => quad.predicate)).size;
  const start = best([...bySubject.keys()], (node) => variety(node) + 1 - 1 / (1 + linksFrom(node).length));
  const links = linksFrom(start);
  const text = best(from(start).filter((quad) => isText(quad.object)), (quad) => Number(isNaming(quad.predicate)));
  const link = best(links, (quad) => like(quad, links) + (linksFrom(quad.object).length > 0 ? quads.length : 0));
  return {
    start,
    title: shortName(text && isNaming(text.predicate) ? text.object : start),
    text,
    textKey: text && isNaming(text.predicate) ? 'name' : 'text',
    link,
    onward: link && best(linksFrom(link.object), (quad) => like(quad, from(link.object))),
    shared: best(links, (quad) => like(quad, byObject.get(quad.object))),
    chain: links.find((quad) => like(quad, from(quad.object)) > 0),
    predicates: [...new Set(quads.map((quad) => quad.predicate))],
  };
}

/** The longest word of a quad's object. It has only letters and digits, so no pattern needs it escaped. */
export const wordOf = (quad) => best(parse(quad.object).text.match(/[\p{L}\p{N}]{1,24}/gu) ?? [], (it) => it.length);
