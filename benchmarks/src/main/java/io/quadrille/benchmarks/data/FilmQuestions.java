package io.quadrille.benchmarks.data;

import static io.quadrille.benchmarks.data.Films.ACTOR;
import static io.quadrille.benchmarks.data.Films.DIRECTOR;
import static io.quadrille.benchmarks.data.Films.NAME;
import static io.quadrille.benchmarks.data.Films.STARRING;

import io.quadrille.GraphView;
import io.quadrille.Iri;
import io.quadrille.Query;
import io.quadrille.Term;
import io.quadrille.Traversal;
import java.util.Map;
import java.util.function.BiFunction;

/** The four queries on the films. */
public final class FilmQuestions {
  private static final String SPARQL_FILMS = "?a name $x . ?p actor ?a . ?f starring ?p . ";
  private static final String GIZMO_FILMS = "g.V($x).in(name).in(actor).in(starring)";

  /** The titles of an actor's films. */
  public static final Question FILMS =
      question(
          "SELECT ?n { " + SPARQL_FILMS + "?f name ?n }",
          GIZMO_FILMS + ".out(name).all()",
          (graph, actors) -> filmsOf(graph, actors.x()).out(NAME));

  /** The titles of the films that two actors share. */
  public static final Question BOTH =
      question(
          "SELECT ?n { "
              + SPARQL_FILMS
              + "?b name $y . ?q actor ?b . ?f starring ?q . ?f name ?n }",
          GIZMO_FILMS + ".intersect(" + GIZMO_FILMS.replace("$x", "$y") + ").out(name).all()",
          (graph, actors) ->
              filmsOf(graph, actors.x()).intersect(filmsOf(graph, actors.y())).out(NAME));

  /** The names of all who play in an actor's films, once each. */
  public static final Question CO_STARS =
      question(
          "SELECT DISTINCT ?n { " + SPARQL_FILMS + "?f starring ?q . ?q actor ?b . ?b name ?n }",
          GIZMO_FILMS + ".out(starring).out(actor).out(name).unique().all()",
          (graph, actors) ->
              filmsOf(graph, actors.x()).out(STARRING).out(ACTOR).out(NAME).unique());

  /** Every film's pairs of director and actor. */
  public static final Question JOIN =
      question(
          "SELECT ?d ?a { ?f director ?d . ?f starring ?p . ?p actor ?a }",
          "",
          (graph, none) ->
              graph.v().save(DIRECTOR, Question.FIRST_OF_TWO).out(STARRING).out(ACTOR).rows());

  private FilmQuestions() {}

  private static Traversal filmsOf(GraphView graph, Term actor) {
    return graph.v(actor).in(NAME).in(ACTOR).in(STARRING);
  }

  private static Question question(
      String sparql, String gizmo, BiFunction<GraphView, Arguments, Query<?>> traversal) {
    return new Question(withIris(sparql, ""), withIris(gizmo, "'"), traversal);
  }

  private static String withIris(String text, String quote) {
    String filled = text;
    for (Map.Entry<String, Iri> word :
        Map.of("name", NAME, "actor", ACTOR, "starring", STARRING, "director", DIRECTOR)
            .entrySet()) {
      filled = filled.replaceAll("\\b" + word.getKey() + "\\b", quote + word.getValue() + quote);
    }
    return filled;
  }
}
