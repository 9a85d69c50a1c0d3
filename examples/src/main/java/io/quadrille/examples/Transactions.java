package io.quadrille.examples;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;

import io.quadrille.Commit;
import io.quadrille.Graph;
import io.quadrille.GraphView;
import io.quadrille.Iri;
import io.quadrille.Quad;
import java.util.stream.IntStream;

/** Changes a graph in the two atomic ways. Needs {@code quadrille-backend-memory}. */
public final class Transactions {
  private static final Iri ANN = iri("ann");
  private static final Iri FOLLOWS = iri("follows");
  private static final Iri VISITS = iri("visits");

  private Transactions() {}

  public static void main(String[] args) {
    try (Graph graph = Graph.open("memory:")) {
      graph.add(Quad.of(ANN, FOLLOWS, iri("bo")));

      // A write applies its changes all or nothing: no reader sees Ann follow both, or neither.
      Commit commit =
          graph.write(
              tx ->
                  tx.remove(Quad.of(ANN, FOLLOWS, iri("bo")))
                      .add(Quad.of(ANN, FOLLOWS, iri("cy"))));
      System.out.println("Added " + commit.added() + ", removed " + commit.removed());
      System.out.println("Ann follows " + graph.v(ANN).out(FOLLOWS).toList());

      // An update also reads. If another thread gets in between, it runs again, so no visit is
      // lost.
      IntStream.range(0, 100)
          .parallel()
          .forEach(visit -> graph.update(tx -> tx.set(ANN, VISITS, literal(visits(tx) + 1))));
      System.out.println("Ann has had " + visits(graph) + " visits");
    }
  }

  private static long visits(GraphView view) {
    return view.v(ANN).out(VISITS).first().map(count -> Long.parseLong(count.text())).orElse(0L);
  }
}
