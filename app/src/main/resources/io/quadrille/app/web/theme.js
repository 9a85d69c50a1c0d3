// Light or dark: the system's choice, until the user makes another.

import { byId, element } from './dom.js';
import { lasting } from './storage.js';

const choice = lasting('theme', null);
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
const listeners = [];

const system = () => (systemIsDark.matches ? 'dark' : 'light');

function apply() {
  document.documentElement.style.colorScheme = choice.get() ?? '';
  listeners.forEach((listener) => listener());
}

export function startTheme() {
  byId('theme').onclick = () => {
    const next = (choice.get() ?? system()) === 'dark' ? 'light' : 'dark';
    choice.set(next === system() ? null : next);
    apply();
  };
  systemIsDark.onchange = apply;
  apply();
}

export const onThemeChange = (listener) => listeners.push(listener);

/** A colour of theme.css as it is now, for drawing on a canvas. */
export function colour(name) {
  const probe = document.body.appendChild(element('span'));
  probe.style.color = `var(--${name})`;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}
