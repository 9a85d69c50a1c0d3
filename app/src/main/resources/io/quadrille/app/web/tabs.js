// A row of tabs with one tab stop, in which the arrow keys move.

import { byId } from './dom.js';

/** Brings a tablist to life, and returns a function that selects a tab by its value. */
export function tabs(list, onSelect = () => {}) {
  const all = [...list.children];

  function select(value) {
    const chosen = all.find((tab) => tab.value === value) ?? all[0];
    for (const tab of all) {
      tab.setAttribute('aria-selected', tab === chosen);
      tab.tabIndex = tab === chosen ? 0 : -1;
      const panel = byId(tab.getAttribute('aria-controls'));
      if (panel) panel.hidden = tab !== chosen;
    }
    onSelect(chosen.value);
  }

  all.forEach((tab, index) => {
    tab.onclick = () => select(tab.value);
    tab.onkeydown = (event) => {
      const to = { ArrowLeft: index - 1, ArrowRight: (index + 1) % all.length, Home: 0, End: -1 }[event.key];
      if (to === undefined || event.altKey) return;
      event.preventDefault();
      all.at(to).focus();
      select(all.at(to).value);
    };
  });
  return select;
}
