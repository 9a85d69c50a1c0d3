import { simpleMode } from '../editor.js';
import { isObject } from '../json.js';
import { isSelfSpelled, readings, shortName } from '../terms.js';

export const graphqlMode = simpleMode('graphql', [
  { regex: /#.*/, token: 'comment' },
  { regex: /"(?:[^\\"]|\\.)*"?/, token: 'string' },
  { regex: /@\w+/, token: 'keyword' },
  { regex: /(?:-?\d[\d.]*|true|false)(?=[\s,)\]]|$)/, token: 'number' },
  { regex: /~?<[^\s>]*>/, token: 'string' },
  { regex: /[{(]/, indent: true },
  { regex: /[})]/, dedent: true },
  { regex: /[^\s"{}()]+:(?=\s)/, token: 'property' },
  { regex: /[^\s"{}()]+/, token: null },
]);

/** A field is a name, and names have no escapes. Three of them are reserved. */
export const graphqlCanSpell = ({ subject, predicate, object }) =>
  /^<[^\s\p{C}"{}()|^`<>]+>$/u.test(predicate)
  && !/^<(id|first|offset)>$/.test(predicate)
  && [subject, object].every(isSelfSpelled);

export function graphqlExamples({ start, title, text, textKey, link, onward, shared }) {
  const fields = ['id', ...(text ? [`${textKey}: ${text.predicate} @opt`] : [])];
  const block = (head, ...lines) => [`${head}{`, ...lines.flat().map((line) => `  ${line}`), '}'];
  const query = (head, ...lines) => block('', block(head, ...lines)).join('\n');
  const origin = `node(id: ${JSON.stringify(start)}) `;
  return [
    { title: `All about ${title}`, about: 'A star selects every predicate', text: query(origin, '*') },
    link && {
      title: 'Nested fields',
      about: `Along ${[link, onward].filter(Boolean).map((quad) => shortName(quad.predicate)).join(', then ')}`,
      text: query(
        origin,
        fields,
        block(`${link.predicate} (first: 20) `, ...(onward ? ['id', block(`${onward.predicate} `, fields)] : fields))),
    },
    shared && {
      title: 'Backwards',
      about: `What points to ${shortName(shared.object)}`,
      text: query(
        `node(id: ${JSON.stringify(shared.object)}) `, fields, block(`${shared.predicate} (first: 20) @rev `, fields)),
    },
    text && {
      title: 'Find by value',
      about: `An argument filters on ${shortName(text.predicate)}`,
      text: query(`nodes(${text.predicate}: ${JSON.stringify(text.object)}, first: 20) `, '*'),
    },
  ];
}

/** The answer with each literal that GraphQL shows as an object put as one string. */
function withLiterals(value) {
  if (Array.isArray(value)) return value.map(withLiterals);
  if (!isObject(value)) return value;
  const keys = Object.keys(value).sort().join();
  if (keys === 'Lang,Value') return `"${value.Value}"@${value.Lang}`;
  if (keys === 'Type,Value') return `"${value.Value}"^^<${value.Type}>`;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, withLiterals(inner)]));
}

export function graphqlSets({ data, errors }) {
  if (errors?.length) throw new Error(errors.map((error) => error.message).join('\n'));
  return Object.entries(data ?? {}).map(([name, found]) => ({ name, rows: [withLiterals(found ?? [])].flat() }));
}

/** GraphQL shows an IRI without its brackets and a blank node without its prefix, so both look like text. */
export function graphqlReadings(text, key) {
  const nodes = text === '' ? [] : [`<${text}>`, `_:${text}`];
  return key === 'id' ? [...nodes, ...readings(text)] : [...readings(text), ...nodes];
}
