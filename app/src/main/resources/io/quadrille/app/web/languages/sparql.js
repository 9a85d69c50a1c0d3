import { isObject } from '../json.js';
import { parse, shortName } from '../terms.js';
import { wordOf } from './motif.js';

const IRI = /^<[\p{L}\p{N}\-._~:/?@!$&'()*+,;=]+(#[\p{L}\p{N}\-._~:/]*)?>$/u;

/** What a parser would resolve to another IRI, or what has the scheme of stand-ins. */
const RESPELLED = /^<(quadrille:|\/\/|\/-\/)|[</]\.\.?[/?#>]/;

/** What may come before the first keyword: space, comments, and declarations. */
const PROLOGUE = /^(\s|#.*|(BASE|PREFIX)[^<]*<[^>]*>)*/i;

const canName = (term) => {
  const { kind } = parse(term);
  return kind === 'iri' ? IRI.test(term) && !RESPELLED.test(term) : ['blank', 'plain'].includes(kind);
};

export const sparqlCanSpell = ({ subject, predicate }) => canName(subject) && canName(predicate);

export const sparqlWrites = (text) => !/^(SELECT|ASK|CONSTRUCT|DESCRIBE)/i.test(text.replace(PROLOGUE, ''));

/** A row that is a triple, under the tags that the graph draws as an edge. */
export function sparqlDrawn(row) {
  if (!isObject(row)) return row;
  const { s, p, o, subject = s, predicate = p, object = o, ...others } = row;
  const isTriple = [subject, predicate, object].every((value) => value !== undefined);
  return isTriple ? { ...others, source: subject, predicate, target: object } : row;
}

/** A query names a blank node, or text that is a subject or a predicate, by its stand-in. */
function named(term) {
  const { kind, text } = parse(term);
  const encoded = String(new URLSearchParams({ '': text })).slice(1);
  return kind === 'iri' ? term : `<quadrille:${kind === 'blank' ? 'blank' : 'text'}:${encoded}>`;
}

const query = (head, patterns, ...modifiers) =>
  [`${head} WHERE {`, ...patterns.filter(Boolean).map((line) => `  ${line}`), '}', ...modifiers].join('\n');

export function sparqlExamples({ start, title, text, textKey, link, onward, shared, chain }) {
  const origin = `VALUES ?start { ${named(start)} }`;
  const via = (quad) => named(quad.predicate);
  const withText = (node) => text && `OPTIONAL { ${node} ${via(text)} ?${textKey} }`;
  const word = text && wordOf(text);
  return [
    {
      title: `Around ${title}`,
      about: 'The quads that describe one node',
      text: `DESCRIBE ${named(start)}`,
    },
    onward && {
      title: 'Two steps away',
      about: `Along ${shortName(link.predicate)}, then ${shortName(onward.predicate)}`,
      text: query('SELECT *', [origin, `?start ${via(link)} ?via .`, `?via ${via(onward)} ?end .`, withText('?end')]),
    },
    shared && {
      title: 'Something in common',
      about: `Out along ${shortName(shared.predicate)} and back in`,
      text: query(
        'SELECT *', [origin, `?start ${via(shared)} ?shared .`, `?other ${via(shared)} ?shared .`, withText('?other')]),
    },
    chain && {
      title: 'As far as it goes',
      about: `A property path along ${shortName(chain.predicate)}`,
      text: query('SELECT *', [origin, `?start ${via(chain)}+ ?node .`, withText('?node')]),
    },
    word && {
      title: `Search for “${word}”`,
      about: `A filter on ${shortName(text.predicate)}`,
      text: query('SELECT *', [`?node ${via(text)} ?${textKey} .`, `FILTER CONTAINS(STR(?${textKey}), "${word}")`]),
    },
    link && {
      title: 'The most linked',
      about: `Grouped and counted along ${shortName(link.predicate)}`,
      text: query(
        'SELECT ?node (COUNT(*) AS ?links)', [`?node ${via(link)} ?other .`],
        'GROUP BY ?node', 'ORDER BY DESC(?links)', 'LIMIT 10'),
    },
  ];
}
