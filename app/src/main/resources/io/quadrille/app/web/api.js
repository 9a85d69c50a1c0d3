// The server's routes. URLs are relative, so the page also works behind a path prefix.

import { parseJson } from './json.js';
import { replaceToken, token } from './token.js';

/** The response and its text. A request that lacks the right token asks for it and starts again. */
async function exchange(url, { headers, ...options }) {
  for (;;) {
    const sent = token();
    const authorization = sent === null ? {} : { Authorization: `Bearer ${sent}` };
    const response = await fetch(url, { ...options, cache: 'no-store', headers: { ...headers, ...authorization } });
    const text = await response.text();
    if (response.status !== 401 || !(await replaceToken(sent))) return { response, text };
  }
}

/** The JSON of a good answer. Anything else throws an error whose message is for the user. */
async function request(route, parameters = {}, options = {}) {
  const search = String(new URLSearchParams(parameters));
  const { response, text } = await exchange(`api/v2/${route}${search && '?'}${search}`, options).catch((cause) => {
    options.signal?.throwIfAborted();
    throw new Error('The server could not be reached, or it broke off its answer.', { cause });
  });
  let json;
  try {
    json = parseJson(text);
  } catch (cause) {
    throw new Error(`The server's answer, with status ${response.status}, is incomplete or is not JSON.`, { cause });
  }
  if (!response.ok || json?.error) throw new Error(json?.error ?? `The server answered ${response.status}.`);
  return { json, headers: response.headers };
}

const get = async (route) => (await request(route)).json;

const post = async (route, parameters, options) =>
  (await request(route, parameters, { method: 'POST', ...options })).json;

export const languages = () => get('languages');

export const formats = () => get('formats');

export const stats = () => get('stats');

export const query = ({ lang, text, limit, accept = 'application/json' }, signal) =>
  post('query', { lang, limit }, { body: text, headers: { Accept: accept }, signal });

export const explain = ({ lang, text, limit }, signal) => post('explain', { lang, limit }, { body: text, signal });

/** At most `limit` quads: any, or those with `node` as subject or object. */
export async function read(filter, signal) {
  const body = new URLSearchParams({ format: 'json', ...filter });
  const { json, headers } = await request('read', {}, { method: 'POST', body, signal });
  return { quads: json ?? [], truncated: headers.get('Quadrille-Truncated') === 'true' };
}

/** Applies `write` or `delete` to the quads in a text or a file. */
export const change = (action, format, content) => post(action, { format }, { body: new Blob([content]) });
