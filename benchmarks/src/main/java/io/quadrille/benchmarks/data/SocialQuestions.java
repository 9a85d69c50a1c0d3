package io.quadrille.benchmarks.data;

import static io.quadrille.benchmarks.data.SocialGraph.FOLLOWS;

import io.quadrille.GraphView;
import io.quadrille.Query;
import io.quadrille.Traversal;
import java.util.function.BiFunction;

/** The queries on the social graph. Each sees the quads of all labels. */
public final class SocialQuestions {
  public static final Question ONE_HOP =
      question("SELECT ?a { $x > ?a }", (graph, person) -> followedBy(graph, person));

  public static final Question TWO_HOPS =
      question(
          "SELECT DISTINCT ?b { $x > ?a . ?a > ?b }",
          (graph, person) -> followedBy(graph, person).out(FOLLOWS).unique());

  public static final Question THREE_HOPS =
      question(
          "SELECT DISTINCT ?c { $x > ?a . ?a > ?b . ?b > ?c }",
          (graph, person) -> followedBy(graph, person).out(FOLLOWS).out(FOLLOWS).unique());

  /** The two others of each cycle of three through a person. */
  public static final Question TRIANGLES =
      question(
          "SELECT ?a ?b { $x > ?a . ?a > ?b . ?b > $x }",
          (graph, person) ->
              followedBy(graph, person)
                  .tag(Question.FIRST_OF_TWO)
                  .out(FOLLOWS)
                  .has(FOLLOWS, person.x())
                  .rows());

  /** Any twenty followers. */
  public static final Question LIMIT =
      question(
          "SELECT ?a { ?a > $x } LIMIT 20",
          (graph, celebrity) -> graph.v(celebrity.x()).in(FOLLOWS).limit(20));

  private SocialQuestions() {}

  private static Traversal followedBy(GraphView graph, Arguments person) {
    return graph.v(person.x()).out(FOLLOWS);
  }

  private static Question question(
      String sparql, BiFunction<GraphView, Arguments, Query<?>> traversal) {
    return new Question(sparql.replace(">", FOLLOWS.toString()), "", traversal);
  }
}
