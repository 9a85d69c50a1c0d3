import { isSelfSpelled, shortName } from '../terms.js';

/** A key has no escapes for the marks that it may start with. */
export const mqlCanSpell = ({ subject, predicate, object }) =>
  [subject, predicate, object].every(isSelfSpelled) && !/^(id$|[!@])/.test(predicate);

export function mqlExamples({ start, title, text, link, onward, shared }) {
  const node = (id, more) => [{ id, ...(text && { [text.predicate]: null }), ...more }];
  const query = (template) =>
    JSON.stringify(template, null, 1)
      .replace(/\[\n *\{/g, '[{')
      .replace(/\}\n *\]/g, '}]')
      .replace(/^ /gm, '');
  return [
    {
      title: `About ${title}`,
      about: 'A null asks for one value, and [] for all',
      text: query(node(start, link && { [link.predicate]: [] })),
    },
    onward && {
      title: 'Nested objects',
      about: `Along ${shortName(link.predicate)}, then ${shortName(onward.predicate)}`,
      text: query(node(start, { [link.predicate]: [{ id: null, [onward.predicate]: node(null) }] })),
    },
    shared && {
      title: 'Find by value',
      about: `Whose ${shortName(shared.predicate)} is ${shortName(shared.object)}`,
      text: query(node(null, { [shared.predicate]: shared.object })),
    },
    link && {
      title: 'Backwards',
      about: `A ! follows ${shortName(link.predicate)} in reverse`,
      text: query(node(link.object, { [`!${link.predicate}`]: node(null) })),
    },
  ];
}
