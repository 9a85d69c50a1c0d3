package io.quadrille.backend.sql;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;

import io.quadrille.GraphView;
import io.quadrille.Iri;
import io.quadrille.QuadPattern;
import io.quadrille.Query;
import io.quadrille.Row;
import io.quadrille.Term;
import io.quadrille.Traversal;
import io.quadrille.Variable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The film data and its four queries. */
final class Films {
  static final Iri NAME = iri("name");
  static final Iri ACTOR = iri("/film/performance/actor");
  static final Iri STARRING = iri("/film/film/starring");
  static final Iri DIRECTOR = iri("/film/film/directed_by");

  private static final Path DIRECTORY =
      Path.of(System.getProperty("quadrille.data", "../shared/data"));
  static final Path QUADS = DIRECTORY.resolve("30kmoviedata.nq.gz");

  /** The names of two actors who share a film. */
  record Pair(Term x, Term y) {}

  private Films() {}

  static List<Pair> pairs() throws IOException {
    return Files.readAllLines(DIRECTORY.resolve("actor-pairs.tsv")).stream()
        .map(line -> line.split("\t", -1))
        .map(names -> new Pair(literal(names[0]), literal(names[1])))
        .toList();
  }

  static Traversal films(GraphView graph, Pair pair) {
    return filmsOf(graph, pair.x()).out(NAME);
  }

  static Traversal both(GraphView graph, Pair pair) {
    return filmsOf(graph, pair.x()).intersect(filmsOf(graph, pair.y())).out(NAME);
  }

  static Traversal coStars(GraphView graph, Pair pair) {
    return filmsOf(graph, pair.x()).out(STARRING).out(ACTOR).out(NAME).unique();
  }

  static Query<Row> join(GraphView graph) {
    Variable film = new Variable("film");
    Variable role = new Variable("role");
    Variable director = new Variable("director");
    Variable actor = new Variable("actor");
    return graph
        .match(
            QuadPattern.of(film, DIRECTOR, director),
            QuadPattern.of(film, STARRING, role),
            QuadPattern.of(role, ACTOR, actor))
        .select(director, actor);
  }

  private static Traversal filmsOf(GraphView graph, Term name) {
    return graph.v(name).in(NAME).in(ACTOR).in(STARRING);
  }
}
