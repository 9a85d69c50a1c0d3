// The plans of a query: a tree of operators for each traversal, with the rows expected and the rows found.

import { element, emptyState } from '../dom.js';
import { number } from '../text.js';

const flatten = (plan, depth) => [{ ...plan, depth }, ...plan.inputs.flatMap((input) => flatten(input, depth + 1))];

function operatorRow({ operator, estimatedRows, actualRows, depth }, mostRows) {
  const [, name, detail] = /^(\S*)(.*)$/s.exec(operator);
  const row = element(
    'tr',
    {},
    element('td', { className: depth > 0 ? 'operator input' : 'operator' }, element('strong', {}, name), detail),
    element('td', { className: 'figure' }, number(estimatedRows)),
    element('td', { className: 'figure' }, number(actualRows)),
    element('td', { className: 'share' }, element('span')));
  row.style.setProperty('--depth', depth);
  row.style.setProperty('--share', Number(actualRows) / mostRows);
  return row;
}

function planTable(plan) {
  const operators = flatten(plan, 0);
  const mostRows = Math.max(1, ...operators.map((operator) => Number(operator.actualRows)));
  const heading = (className, text) => element('th', { scope: 'col', className }, text);
  const headings = [heading('', 'Operator'), heading('figure', 'Estimated rows'), heading('figure', 'Actual rows')];
  return element(
    'table',
    {},
    element('thead', {}, element('tr', {}, headings, element('th', { className: 'share', ariaHidden: 'true' }))),
    element('tbody', {}, operators.map((operator) => operatorRow(operator, mostRows))));
}

export function planTables({ plans }) {
  if (plans.length === 0) return [emptyState('No plan', 'The query did not read from the store.')];
  return plans.flatMap((plan, index) => [
    ...(plans.length > 1 ? [element('h3', {}, `Plan ${index + 1} of ${plans.length}`)] : []),
    planTable(plan),
  ]);
}
