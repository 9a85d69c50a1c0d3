package io.quadrille.backend.sql;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Graph;
import io.quadrille.GraphView;
import io.quadrille.Iri;
import io.quadrille.Match;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.StoreConfig;
import io.quadrille.Variable;
import io.quadrille.spi.support.Hash;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Quads and assertions that several tests use. */
final class Samples {
  static final Iri P = iri("p");

  private Samples() {}

  static Quad quad(String subject, String object) {
    return Quad.of(iri(subject), P, iri(object));
  }

  /** The quads {@code s0 p 0}, {@code s1 p 1} and so on. */
  static List<Quad> numbered(int count) {
    return IntStream.range(0, count).mapToObj(i -> Quad.of(iri("s" + i), P, literal(i))).toList();
  }

  static void add(Graph graph, Collection<Quad> quads) {
    graph.write(transaction -> quads.forEach(transaction::add));
  }

  /** Pairs every quad with every other of its predicate, as many times over as there are names. */
  static Match crossProduct(GraphView graph, String... names) {
    return graph.match(
        Stream.of(names)
            .map(
                name ->
                    QuadPattern.of(new Variable(name), new Variable("p"), new Variable(name + "'")))
            .toArray(QuadPattern[]::new));
  }

  /** Asserts on the tables themselves: exactly these quads, their nodes, and the right counts. */
  static void assertTablesHold(StoreConfig store, Collection<Quad> quads) {
    Map<Object, Object> refs = new HashMap<>();
    Set<List<Object>> rows = new HashSet<>();
    for (Quad quad : quads) {
      List<Object> row = new ArrayList<>(List.of("", "", "", ""));
      for (int i = 0; i < quad.terms().size(); i++) {
        row.set(i, Hash.of(quad.terms().get(i)).toString());
        refs.merge(row.get(i), 1L, (a, b) -> (Long) a + (Long) b);
      }
      rows.add(row);
    }
    String hashes = "select subject_hash, predicate_hash, object_hash, label_hash from #quads";
    assertThat(new HashSet<>(Database.run(store, hashes))).isEqualTo(rows);
    Map<Object, Object> stored = new HashMap<>();
    Database.run(store, "select hash, refs from #nodes")
        .forEach(row -> stored.put(row.get(0), ((Number) row.get(1)).longValue()));
    assertThat(stored).isEqualTo(refs);
    assertThat(Database.run(store, "select quad_count, node_count from #meta").toString())
        .isEqualTo("[[" + rows.size() + ", " + refs.size() + "]]");
  }

  static String stackTrace(Throwable failure) {
    StringWriter text = new StringWriter();
    failure.printStackTrace(new PrintWriter(text));
    return text.toString();
  }
}
