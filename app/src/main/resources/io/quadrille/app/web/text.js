// Numbers and long texts, as people read them.

export const number = (n) => n.toLocaleString('en-US');

export const count = (n, noun) => `${number(n)} ${noun}${n === 1 ? '' : 's'}`;

export const duration = (millis) => (millis < 1000 ? `${Math.ceil(millis)} ms` : `${(millis / 1000).toFixed(1)} s`);

export function size(bytes) {
  if (bytes < 1000) return count(bytes, 'byte');
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

/** The text, or its start and an ellipsis. A surrogate pair is never split. */
export const shorten = (text, length) =>
  text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…`;

/** An error's message, with the `query:2:8: ` that it may start with put as `Line 2, column 8: `. */
export const placeInWords = (message) =>
  message.replace(/^\w+:(\d+)(?::(\d+))?: /, (_, line, column) =>
    `Line ${line}${column ? `, column ${column}` : ''}: `);
