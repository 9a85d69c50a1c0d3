// Rows as a table. Objects inside a row are tables in their turn, and whatever is long unfolds on request.

import { button, element, emptyState } from '../dom.js';
import { isObject, prettyJson } from '../json.js';
import { count, number, shorten } from '../text.js';

const ROWS_AT_ONCE = 200;
const NESTED_AT_ONCE = 10;
const CHARACTERS_AT_ONCE = 400;

/** Fills `parent` with the first items, and returns a button that adds more while there are any. */
function unfolding(parent, items, first, draw) {
  let shown = 0;
  const more = button('quiet more', () => add(ROWS_AT_ONCE));
  function add(amount) {
    parent.append(...items.slice(shown, shown + amount).map(draw));
    shown += amount;
    more.hidden = shown >= items.length;
    more.textContent = more.hidden ? '' : `Show more (${number(items.length - shown)} left)`;
  }
  add(first);
  return more;
}

function longText(text) {
  const shown = element('span', { className: 'text' }, shorten(text, CHARACTERS_AT_ONCE));
  if (text.length > CHARACTERS_AT_ONCE) {
    shown.append(button('quiet more', () => shown.replaceChildren(text), `Show ${count(text.length, 'character')}`));
  }
  return shown;
}

/** A column that the first rows lack goes before the one that follows it in its row. */
function columnsOf(rows, leading) {
  const names = [];
  for (const row of rows) {
    let place = names.length;
    for (const name of Object.keys(row).reverse()) {
      if (names.includes(name)) place = names.indexOf(name);
      else names.splice(place, 0, name);
    }
  }
  return [...new Set([...leading.filter((name) => names.includes(name)), ...names])];
}

/** The tables for an answer's sets of rows. `onExplore` gets the text of a node that the user picks. */
export function resultTables(sets, language, onExplore) {
  function value(content, key) {
    if (isObject(content)) return table([content], NESTED_AT_ONCE);
    if (Array.isArray(content) && content.length > 0) {
      if (content.every(isObject)) return table(content, NESTED_AT_ONCE);
      const list = element('ul');
      const more = unfolding(list, content, NESTED_AT_ONCE, (item) => element('li', {}, value(item, key)));
      return element('div', {}, list, more);
    }
    if (typeof content !== 'string') {
      return element('span', { className: content === null ? 'null' : 'scalar' }, prettyJson(content));
    }
    return content.length <= CHARACTERS_AT_ONCE && language.looksLikeNode(content, key)
      ? Object.assign(button('term', () => onExplore(content), content), { title: 'Show in the graph' })
      : longText(content);
  }

  function table(items, first) {
    const rows = items.map((item) => (isObject(item) ? item : { value: item }));
    const columns = columnsOf(rows, language.leadingColumns);
    const cells = (row) => columns.map((name) => element('td', {}, Object.hasOwn(row, name) && value(row[name], name)));
    const head = element('thead', {}, element('tr', {}, columns.map((name) => element('th', { scope: 'col' }, name))));
    const body = element('tbody');
    const more = unfolding(body, rows, first, (row) => element('tr', {}, cells(row)));
    return element('div', {}, element('table', {}, head, body), more);
  }

  return sets.flatMap(({ name, rows }) => [
    ...(sets.length > 1 ? [element('h3', {}, name)] : []),
    rows.length > 0 ? table(rows, ROWS_AT_ONCE) : emptyState('No results', 'The query ran, and nothing matched.'),
  ]);
}
