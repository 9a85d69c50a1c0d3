import { isSelfSpelled, parse, shortName } from '../terms.js';
import { wordOf } from './motif.js';

const quote = (text) =>
  JSON.stringify(text).replace(/[\u2028\u2029]/g, (end) => `\\u${end.charCodeAt(0).toString(16)}`);

/** The Gizmo expression for exactly this term. */
export const gizmoTerm = (term) => (isSelfSpelled(term) ? quote(term) : `str(${quote(parse(term).text)})`);

const path = (...steps) => steps.filter(Boolean).join('\n  .');

export function gizmoExamples({ start, title, text, textKey, link, onward, shared, chain, predicates }) {
  const origin = `g.V(${gizmoTerm(start)})`;
  const via = (quad) => gizmoTerm(quad.predicate);
  const withText = text && `saveOpt(${via(text)}, "${textKey}")`;
  const word = text && wordOf(text);
  return [
    {
      title: `Around ${title}`,
      about: 'Every quad that starts at one node',
      text: path(origin, 'tag("source")', 'out(null, "predicate")', 'all()'),
    },
    onward && {
      title: 'Two steps away',
      about: `Along ${shortName(link.predicate)}, then ${shortName(onward.predicate)}`,
      text: path(origin, 'tag("start")', `out(${via(link)}).tag("via")`, `out(${via(onward)})`, withText, 'all()'),
    },
    shared && {
      title: 'Something in common',
      about: `Out along ${shortName(shared.predicate)} and back in`,
      text: path(origin, `out(${via(shared)}).tag("shared")`, `in(${via(shared)})`, withText, 'all()'),
    },
    chain && {
      title: 'As far as it goes',
      about: `Along ${shortName(chain.predicate)} again and again`,
      text: path(origin, `followRecursive(${via(chain)}, "depth")`, withText, 'all()'),
    },
    word && {
      title: `Search for “${word}”`,
      about: `A regular expression on ${shortName(text.predicate)}`,
      text: path(
        'g.V()', `out(${via(text)}).tag("${textKey}")`, `filter(regex(${quote(word)}))`, `in(${via(text)})`, 'all()'),
    },
    {
      title: 'Count by predicate',
      about: 'A query is a JavaScript program',
      text: [
        'var predicates = [',
        ...predicates.slice(0, 8).map((predicate) => `  ${gizmoTerm(predicate)},`),
        ']',
        'for (var p of predicates) {',
        '  var quads = g.V().out(p).count()',
        '  g.emit({predicate: p, quads: quads})',
        '}',
      ].join('\n'),
    },
  ];
}
