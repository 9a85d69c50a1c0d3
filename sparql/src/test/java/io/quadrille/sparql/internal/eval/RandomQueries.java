package io.quadrille.sparql.internal.eval;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;

/** Seeded data and SPARQL over a few terms, so that most queries have answers. */
final class RandomQueries {
  static final String NAMESPACE = "http://example.org/";
  static final String PREFIX = "PREFIX : <" + NAMESPACE + "> ";
  static final List<String> GRAPHS = List.of("g0", "g1", "g2");
  static final String NO_GRAPH = "nil";

  private static final List<String> VARIABLES = List.of("?a", "?b", "?c", "?d");

  private final Random random;
  private boolean inAnyOrder;
  private int binds;

  /** A query, and the graphs of its dataset. Without any, it has no FROM clause. */
  record Case(String select, List<String> from, List<String> fromNamed, String where) {
    String withoutDataset() {
      return PREFIX + select + where;
    }

    String text() {
      StringBuilder dataset = new StringBuilder();
      from.forEach(
          name -> dataset.append(name.equals(NO_GRAPH) ? " FROM rdf4j:" : " FROM :").append(name));
      fromNamed.forEach(name -> dataset.append(" FROM NAMED :").append(name));
      return PREFIX + select + dataset + where;
    }
  }

  RandomQueries(long seed) {
    this.random = new Random(seed);
  }

  /** Also writes what only the language reads right, as it repairs RDF4J's syntax tree. */
  RandomQueries inAnyOrder() {
    inAnyOrder = true;
    return this;
  }

  /** Each triple is in one graph only, as the standard merges graphs and RDF4J does not. */
  String data() {
    Set<String> triples = new LinkedHashSet<>();
    while (triples.size() < 45) {
      triples.add(node() + " " + predicate() + " " + constant() + " . ");
    }
    return triples.stream()
        .map(triple -> chance(3) ? triple : "GRAPH " + graph() + " { " + triple + "} ")
        .collect(Collectors.joining("", PREFIX + "INSERT DATA { ", "}"));
  }

  Case query() {
    String where = " { ?a " + predicate() + " ?b . " + clauses(2, false) + "}";
    return switch (random.nextInt(8)) {
      case 0 -> inDataset("SELECT DISTINCT ?a", where);
      case 1 -> inDataset("SELECT (COUNT(*) AS ?n)", where);
      case 2 -> inDataset("SELECT ?a (COUNT(?c) AS ?n)", where + " GROUP BY ?a");
      case 3 ->
          inDataset(
              "SELECT (COUNT(*) AS ?n)", " { SELECT DISTINCT ?a" + where + " LIMIT 4 OFFSET 1 }");
      case 4 -> inDataset("SELECT ?a ?b", where);
      default -> inDataset("SELECT *", where);
    };
  }

  private Case inDataset(String select, String where) {
    return switch (random.nextInt(12)) {
      case 0 -> new Case(select, List.of("g0"), List.of(), where);
      case 1 -> new Case(select, List.of("g0", "g1"), List.of("g1"), where);
      case 2 -> new Case(select, List.of("g0", NO_GRAPH), List.of("g0", "g2"), where);
      case 3 -> new Case(select, List.of(NO_GRAPH), GRAPHS, where);
      default -> new Case(select, List.of(), List.of(), where);
    };
  }

  /**
   * RDF4J's parser ends a filter's scope at the next OPTIONAL or MINUS, and takes an OPTIONAL
   * inside another to stand last. For the Sail, clauses are in an order in which that makes no
   * difference.
   */
  private String clauses(int depth, boolean inOptional) {
    List<String> clauses = new ArrayList<>();
    for (int i = random.nextInt(2 + depth); i > 0; i--) {
      clauses.add((depth == 0 ? simpleClause() : clause(depth - 1)) + " ");
    }
    if (!inAnyOrder) {
      clauses.sort(Comparator.comparing(clause -> inOptional && clause.startsWith("OPTIONAL")));
      clauses.sort(Comparator.comparing(clause -> clause.startsWith("FILTER")));
    }
    return String.join("", clauses);
  }

  private String group(int depth) {
    return "{ " + pattern() + clauses(chance(2) ? 0 : depth, false) + "}";
  }

  private String clause(int depth) {
    return switch (random.nextInt(11)) {
      case 0, 1 -> "OPTIONAL { " + pattern() + clauses(depth, true) + "}";
      case 2 -> group(depth) + " UNION " + group(depth);
      case 3 -> "MINUS " + group(depth);
      case 4 -> "FILTER " + pick("", "NOT") + " EXISTS { " + pattern() + pick("", pattern()) + "}";
      case 5 -> "{ SELECT " + pick("", "DISTINCT ") + pick("?a ", "?b ?c ") + group(depth) + " }";
      case 6 -> group(depth);
      case 7 -> inAnyOrder ? "GRAPH " + graph() + " " + group(depth) : simpleClause();
      default -> simpleClause();
    };
  }

  private String simpleClause() {
    return switch (random.nextInt(11)) {
      case 0 -> "GRAPH " + pick("?g", graph()) + " { " + pattern() + pick("", pattern()) + "}";
      case 1 ->
          "VALUES (?a ?c) { (" + node() + " UNDEF) (" + node() + " " + constant() + ") (:x :y) }";
      case 2 ->
          variable()
              + " "
              + predicate()
              + pick("+", "/" + predicate(), "|^" + predicate())
              + " ?e .";
      case 3 ->
          "BIND(" + variable() + " AS ?x" + ++binds + ") " + pick("", "?x" + binds + " :p0 ?d .");
      case 4, 5, 6 -> filter();
      default -> pattern();
    };
  }

  private String filter() {
    String variable = variable();
    return "FILTER("
        + pick(
            variable + " > 1",
            "!sameTerm(" + variable + ", " + variable() + ")",
            variable + " = " + node(),
            variable + " IN (" + node() + ", 'a', " + node() + ")",
            "isIRI(" + variable + ") && " + variable() + " != " + node(),
            variable + " < 2 || " + variable() + " = " + node(),
            "!BOUND(" + variable + ")",
            "REGEX(STR(" + variable + "), '[01]$')")
        + ")";
  }

  private String pattern() {
    return (chance(6) ? node() : variable())
        + (chance(8) ? " ?p " : " " + predicate() + " ")
        + (chance(6) ? constant() : variable())
        + " . ";
  }

  private String variable() {
    return VARIABLES.get(random.nextInt(VARIABLES.size()));
  }

  private String constant() {
    return chance(4) ? pick("1", "2", "01", "2.0", "'a'", "'a'@en") : node();
  }

  private String node() {
    return ":n" + random.nextInt(6);
  }

  private String predicate() {
    return ":p" + random.nextInt(3);
  }

  private String graph() {
    return ":" + GRAPHS.get(random.nextInt(GRAPHS.size()));
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private boolean chance(int oneIn) {
    return random.nextInt(oneIn) == 0;
  }
}
