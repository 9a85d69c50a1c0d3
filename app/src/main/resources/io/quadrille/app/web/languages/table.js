// All that the page knows of each query language. One that the server has and this table lacks gets the defaults.

import { readings } from '../terms.js';
import { gizmoExamples } from './gizmo.js';
import { graphqlCanSpell, graphqlExamples, graphqlMode, graphqlReadings, graphqlSets } from './graphql.js';
import { findMotif } from './motif.js';
import { mqlCanSpell, mqlExamples } from './mql.js';
import { sparqlCanSpell, sparqlDrawn, sparqlExamples, sparqlWrites } from './sparql.js';

/** An example about a longer quad would be hard to read. */
const LONGEST_QUAD = 1000;

export const JSON_MODE = { name: 'javascript', json: true };

const DEFAULTS = {
  /** CodeMirror's mode. */
  mode: null,
  /** A query that is good on any store. */
  anyNodes: '',
  /** Whether the limit on results applies. */
  limited: true,
  /** Whether a text may change the store. */
  writes: () => false,
  /** Whether a query can name the terms of a quad. */
  canSpell: () => true,
  /** Examples about a motif, each `{title, about, text}`. Those without a text are dropped. */
  examples: () => [],
  /** The lists of rows in an answer, each `{name, rows}`. Throws if the answer tells of a failure. */
  sets: ({ result }) => [{ name: '', rows: result ?? [] }],
  /** The columns that come first in a table, wherever a row has them. */
  leadingColumns: ['source', 'predicate', 'target', 'id'],
  /** A row as the graph should read it. */
  drawn: (row) => row,
  /** The terms that a string in a row may stand for, given its key there; the likeliest first. */
  readings,
  /** Whether to offer a string in a row as a node to explore. */
  looksLikeNode: (text) => /^(<[^\s<>]+>|_:\S+)$/.test(text),
};

const LANGUAGES = {
  gizmo: { name: 'Gizmo', mode: 'javascript', anyNodes: 'g.V().limit(10).all()', examples: gizmoExamples },
  graphql: {
    name: 'GraphQL',
    mode: graphqlMode,
    anyNodes: '{ nodes(first: 10) { id } }',
    limited: false,
    canSpell: graphqlCanSpell,
    examples: graphqlExamples,
    sets: graphqlSets,
    readings: graphqlReadings,
    looksLikeNode: (text, key) => key === 'id',
  },
  mql: { name: 'MQL', mode: JSON_MODE, anyNodes: '[{"id": null}]', canSpell: mqlCanSpell, examples: mqlExamples },
  sparql: {
    name: 'SPARQL',
    mode: 'sparql',
    anyNodes: 'SELECT * WHERE { ?s ?p ?o } LIMIT 10',
    writes: sparqlWrites,
    canSpell: sparqlCanSpell,
    examples: sparqlExamples,
    leadingColumns: [],
    drawn: sparqlDrawn,
  },
};

export const language = (id) => ({ id, name: id, ...DEFAULTS, ...LANGUAGES[id] });

export function examplesFor({ canSpell, examples, anyNodes }, sample) {
  const motif = findMotif(sample.filter((quad) => JSON.stringify(quad).length <= LONGEST_QUAD && canSpell(quad)));
  const any = { title: 'Any nodes', about: 'The first that the store finds', text: anyNodes };
  return [...(motif ? examples(motif) : []), any].filter((example) => example?.text);
}
