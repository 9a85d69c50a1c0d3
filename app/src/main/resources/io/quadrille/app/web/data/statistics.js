// The store's statistics: a line in the masthead, and in full on the data view.

import { byId, element } from '../dom.js';
import { number } from '../text.js';

const tile = (name, value, remark) =>
  element(
    'div',
    { className: 'card' },
    element('dt', {}, name),
    element('dd', { className: 'value' }, value),
    element('dd', { className: 'aside' }, remark));

const figure = (amount, noun) =>
  element('span', {}, element('strong', {}, number(amount)), ` ${noun}${amount === 1 ? '' : 's'}`);

export function showStatistics({ quads, nodes, version, backend, durable, readOnly }) {
  byId('store-summary').replaceChildren(figure(quads, 'quad'), figure(nodes, 'node'), element('span', {}, backend));
  byId('statistics').replaceChildren(
    tile('Quads', number(quads), 'Subject, predicate, object and label'),
    tile('Nodes', number(nodes), 'Distinct terms that the quads use'),
    tile('Version', number(version), 'Rises with each commit'),
    tile('Backend', backend, durable ? 'Commits are durable' : 'Not durable: a restart may lose the data'));
  byId('read-only').hidden = !readOnly;
  byId('read-only-notice').hidden = !readOnly;
  document.body.classList.toggle('read-only', readOnly);
}
