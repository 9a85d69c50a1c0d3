// Builds elements. Strings only ever become text nodes, so data cannot turn into markup.

import { placeInWords } from './text.js';

export const byId = (id) => document.getElementById(id);

/** An element with the given DOM properties. Children that are null, false or empty are left out. */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.flat().filter(Boolean));
  return made;
}

export const button = (className, onclick, ...children) =>
  element('button', { type: 'button', className, onclick }, ...children);

/** A coloured line. The tone is `success`, `warning` or `error`. */
export const notice = (tone, ...children) => element('p', { className: `notice ${tone}` }, ...children);

export const failureNotice = (title, { message }) =>
  notice('error', title && element('strong', {}, title), element('samp', {}, placeInWords(message)));

/** What stands in a panel that has nothing to show. */
export const emptyState = (title, explanation, ...actions) =>
  element('div', { className: 'empty' }, element('strong', {}, title), element('p', {}, explanation), actions);
