// Throughout the page a term is the string that the server's json format has for it: <iri>, _:blank,
// "text"@language, "text"^^<type>, or plain text, which is in quotes if it would look like another kind.

import { shorten } from './text.js';

/** The term's `kind` (iri, blank, plain, tagged or typed) and `text`, and its `language` or `datatype`. */
export function parse(term) {
  if (/^".*"$/s.test(term)) return { kind: 'plain', text: term.slice(1, -1) };
  if (/^<.+>$/s.test(term)) return { kind: 'iri', text: term.slice(1, -1) };
  if (/^_:./s.test(term)) return { kind: 'blank', text: term.slice(2) };
  const typed = term.endsWith('>') && /^"(.*)"\^\^<(.*)>$/s.exec(term);
  if (typed) return { kind: 'typed', text: typed[1], datatype: typed[2] };
  const tagged = /^"(.*)"@([a-z]+(?:-[a-z0-9]+)*)$/is.exec(term);
  if (tagged) return { kind: 'tagged', text: tagged[1], language: tagged[2] };
  return { kind: 'plain', text: term };
}

/** The term for a plain text, whatever that looks like. */
export const plain = (text) => (text !== '' && parse(text).text === text ? text : `"${text}"`);

export const isLiteral = (term) => !['iri', 'blank'].includes(parse(term).kind);

export const isText = (term) => ['plain', 'tagged'].includes(parse(term).kind);

/** Whether a query language, which knows no quotes around plain text, reads this string as this term. */
export const isSelfSpelled = (term) => parse(term).kind !== 'plain' || parse(term).text === term;

/** The terms that a string in a result may stand for, the likeliest first. */
export const readings = (text) => [...new Set([text !== '' && isSelfSpelled(text) ? text : plain(text), plain(text)])];

/** A few words for a term: the last part of an IRI, or the start of a text. */
export function shortName(term) {
  const { kind, text } = parse(term);
  if (kind === 'blank') return shorten(term, 40);
  const name = kind === 'iri' ? text.split(/[/#]/).findLast(Boolean) ?? text : text;
  return shorten(name, 40) || '""';
}

export const isNaming = (predicate) => /(^|:)(name|label|prefLabel|title)$/i.test(shortName(predicate));

export const isTyping = (predicate) => /(^|:)type$/i.test(shortName(predicate));
