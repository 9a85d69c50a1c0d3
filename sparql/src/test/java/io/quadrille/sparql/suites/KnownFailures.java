package io.quadrille.sparql.suites;

import static java.util.Map.entry;

import java.util.Map;
import java.util.Optional;

/** The cases that must fail, by suite and name. docs/sparql-conformance.md lists them too. */
final class KnownFailures {
  private static final String DECIMAL = "since SPARQL 1.1, 456. is not a decimal";
  private static final String STRINGS = "since RDF 1.1, a plain literal is an xsd:string";
  private static final String WITHDRAWN = "the W3C has withdrawn it";
  private static final String DRAFT_PATH = "the path {n,m} was dropped from the standard";
  private static final String INFERRED = "the inferencer adds statements that it does not expect";

  private static final Map<String, String> EVERYWHERE =
      Map.ofEntries(
          entry("W3cQuery10 basic: Basic - Term 6", DECIMAL),
          entry("W3cQuery10 basic: Basic - Term 7", DECIMAL),
          entry("W3cQuery10 distinct: Strings: Distinct", STRINGS),
          entry("W3cQuery10 distinct: All: Distinct", STRINGS),
          entry("W3cQuery10 graph: graph-10", WITHDRAWN),
          entry("W3cQuery10 dataset: dataset-09", WITHDRAWN),
          entry("W3cQuery10 dataset: dataset-10", WITHDRAWN),
          entry("W3cQuery10 dataset: dataset-12", WITHDRAWN),
          entry(
              "W3cQuery10 open-world: date-2",
              "to RDF4J, a date with a zone is unequal to the same date without one"),
          entry(
              "W3cQuery10 optional-filter: dawg-optional-filter-005-simplified",
              "it contradicts dawg-optional-filter-005-not-simplified"),
          entry("W3cQuery11 functions: STRDT() TypeErrors", STRINGS),
          entry("W3cQuery11 functions: STRLANG() TypeErrors", STRINGS),
          entry(
              "W3cQuery11 subquery: sq03 - Subquery within graph pattern,"
                  + " graph variable is not bound",
              "RDF4J's parser takes the ?g inside the subquery for that of GRAPH ?g"),
          entry("Rdf4jQuery11 property-paths: sparql11-sequence-04", DRAFT_PATH),
          entry("Rdf4jQuery11 property-paths: sparql11-sequence-05", DRAFT_PATH),
          entry("Rdf4jQuery11 property-paths: sparql11-sequence-06", DRAFT_PATH),
          entry("SchemaConnection testQueryDefaultGraph", INFERRED),
          entry("SchemaConnection testDeleteDefaultGraph", INFERRED),
          entry("SchemaConnection testContextStatementsNotDuplicated", INFERRED),
          entry("SchemaConnection testContextStatementsNotDuplicated2", INFERRED));

  /** These insist on answers that are against the standard. See {@link DisputedAnswersTest}. */
  private static final Map<String, String> NOT_ON_THE_BASELINE =
      Map.of(
          "Queries SES2250BindErrors",
          "a BIND that fails leaves its variable unbound, for a later pattern to bind",
          "Queries SES2361UndefCountWildcard",
          "COUNT(*) counts a solution that binds nothing",
          "Queries EmptyUnion",
          "a group with only an OPTIONAL that matches nothing has one solution",
          "Queries FilterExistsExternalValuesClause",
          "a FILTER does not see the VALUES that follow the query",
          "Queries T12_minusInsideOptional_affectsOnlyOptionalGroup",
          "a MINUS whose sides share no variable removes nothing");

  private KnownFailures() {}

  static Optional<String> reason(String id, Store store) {
    String ours = store == Store.BASELINE ? null : NOT_ON_THE_BASELINE.get(id);
    return Optional.ofNullable(EVERYWHERE.getOrDefault(id, ours));
  }
}
