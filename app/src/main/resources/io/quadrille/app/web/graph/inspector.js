// The panel beside the graph, which lists the quads of the chosen node.

import { button, byId, element, notice } from '../dom.js';
import { isLiteral, parse, shortName } from '../terms.js';
import { count, shorten } from '../text.js';

const LONGEST_TEXT = 2000;

/** A literal's language or datatype, and the quad's label. */
function remarks(term, label) {
  const { language, datatype } = parse(term);
  const words = [language && `@${language}`, datatype && shortName(`<${datatype}>`), label && `in ${shortName(label)}`];
  return words.filter(Boolean).map((word) => element('small', {}, word));
}

export function hideInspector() {
  byId('inspector').hidden = true;
}

/** `actions` has `follow(term, quad)`, `isolate()`, `close()`, and `more()` if more can be drawn. */
export function showInspector(node, { quads, truncated, labelOf }, actions) {
  const otherEnd = (quad) => (quad.subject === node ? quad.object : quad.subject);

  function entry(quad) {
    const term = otherEnd(quad);
    const text = isLiteral(term) ? shorten(parse(term).text, LONGEST_TEXT) || '""' : labelOf(term);
    const link = button(isLiteral(term) ? 'term text' : 'term', () => actions.follow(term, quad), text);
    link.title = shorten(term, LONGEST_TEXT);
    return element('dd', {}, link, remarks(term, quad.label));
  }

  function group(members) {
    const [{ subject, predicate }] = members;
    const heading = subject === node ? `${shortName(predicate)} →` : `← ${shortName(predicate)}`;
    return [element('dt', { title: predicate }, heading), ...members.map(entry)];
  }

  const groups = Map.groupBy(quads, (quad) => `${quad.subject === node} ${quad.predicate}`);
  const panel = byId('inspector');
  if (panel.contains(document.activeElement)) byId('canvas').focus();
  panel.replaceChildren(
    element(
      'header',
      {},
      element('h3', {}, labelOf(node)),
      Object.assign(button('icon', actions.close, '×'), { ariaLabel: 'Close', title: 'Close' }),
      element('code', {}, shorten(node, LONGEST_TEXT))),
    element(
      'div',
      { className: 'quads' },
      truncated && notice('warning', `Its first ${count(quads.length, 'quad')}.`,
        actions.more && button('quiet more', actions.more, 'Show more')),
      quads.length === 0 && element('p', { className: 'aside' }, 'No quad has it as subject or object.'),
      element('dl', {}, [...groups.values()].flatMap(group))),
    element('footer', {}, button('', actions.isolate, 'Start from here')));
  panel.hidden = false;
}
