// What the graph asks the store about many nodes at once. Gizmo's JSON-LD style tells every kind of term apart.

import * as api from '../api.js';
import { gizmoTerm } from '../languages/gizmo.js';
import { isLiteral, isNaming, isText, isTyping, parse, plain } from '../terms.js';

const MOST_QUADS = 2000;
const MOST_LINKS_THROUGH = 3;

const USUAL_PREDICATES = [
  '<name>', '<label>', '<title>', '<type>', '<rdf:type>', '<rdfs:label>', '<schema:name>',
  '<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>',
  '<http://www.w3.org/2000/01/rdf-schema#label>',
  '<http://schema.org/name>',
  '<http://xmlns.com/foaf/0.1/name>',
];
const describing = new Set(USUAL_PREDICATES);

/** Whether a quad gives its subject a name or a type, which the graph shows as a caption or a colour. */
export const describes = ({ predicate, object }) => (isNaming(predicate) && isText(object)) || isTyping(predicate);

/** Notes the predicates by which these quads give names and types. */
export const learnFrom = (quads) => quads.filter(describes).forEach(({ predicate }) => describing.add(predicate));

function termOf(value) {
  if (typeof value !== 'object') return plain(String(value));
  if ('@id' in value) return value['@id'].startsWith('_:') ? value['@id'] : `<${value['@id']}>`;
  return `"${value['@value']}"${'@language' in value ? `@${value['@language']}` : `^^<${value['@type']}>`}`;
}

const list = (terms) => `[${[...new Set(terms)].map(gizmoTerm).join()}]`;

async function ask(path, signal) {
  const request = { lang: 'gizmo', text: `${path}.all()`, limit: MOST_QUADS, accept: 'application/ld+json' };
  const { result, truncated = false } = await api.query(request, signal);
  return { rows: result ?? [], truncated };
}

async function quadsFrom(nodes, steps, signal) {
  const { rows, truncated } = await ask(`g.V(${list(nodes)}).tag("s").${steps}`, signal);
  const quads = rows.map(({ s, p, id }) => ({ subject: termOf(s), predicate: termOf(p), object: termOf(id) }));
  return { quads, truncated };
}

/** Those of the terms that the store holds. */
export const stored = async (terms, signal) =>
  new Set((await ask(`g.V(${list(terms)})`, signal)).rows.map(({ id }) => termOf(id)));

/** `{quads, truncated}` for the quads that have both ends among the nodes. */
export const quadsAmong = (nodes, signal) => quadsFrom(nodes, `out(null, "p").is(${list(nodes)})`, signal);

/** The quads that join blank nodes to other nodes, for those that have only a few. */
export async function quadsThrough(blanks, signal) {
  if (blanks.length === 0) return [];
  const outgoing = await quadsFrom(blanks, 'out(null, "p")', signal);
  const incoming = await quadsFrom(blanks, 'in(null, "p")', signal);
  if (outgoing.truncated || incoming.truncated) return [];
  const turned = incoming.quads.map((quad) => ({ ...quad, subject: quad.object, object: quad.subject }));
  const links = [...outgoing.quads, ...turned].filter((quad) => !isLiteral(quad.object) && !describes(quad));
  return blanks.flatMap((blank) => {
    const own = links.filter(({ subject, object }) => subject === blank || object === blank);
    return own.length <= MOST_LINKS_THROUGH ? own : [];
  });
}

/** A map from each of the nodes to its `name` and `type`, where it has them. */
export async function descriptions(nodes, signal) {
  const named = nodes.filter((node) => !isLiteral(node));
  const { quads } = await quadsFrom(named, `out(${list(describing)}, "p")`, signal);
  const inOwnLanguage = (term) => parse(term).language?.split('-')[0] === navigator.language.split('-')[0];
  const described = new Map();
  for (const [node, own] of Map.groupBy(quads.filter(describes), (quad) => quad.subject)) {
    const objects = (test) => own.filter(({ predicate }) => test(predicate)).map(({ object }) => object).sort();
    const names = objects(isNaming);
    described.set(node, { name: names.find(inOwnLanguage) ?? names[0], type: objects(isTyping)[0] });
  }
  return described;
}
