package io.quadrille.app.internal.store;

import io.quadrille.Commit;
import io.quadrille.Graph;
import io.quadrille.GraphSnapshot;
import io.quadrille.GraphView;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Term;
import io.quadrille.Transaction;
import io.quadrille.Wildcard;
import io.quadrille.spi.support.QuadCodec;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Merges the nodes of one type that have the same outgoing quads. Of each such group the least node
 * stays. Quads that point at the others move to it, and the others' own quads are removed.
 *
 * @param nodes how many nodes have the type
 * @param merged how many of them gave way to another
 */
public record Deduplication(long nodes, long merged, Commit commit) {
  /**
   * Merges in one transaction.
   *
   * @throws ConflictException if another writer committed meanwhile; nothing is changed then
   */
  public static Deduplication run(Graph graph, Term predicate, Term type) {
    try (GraphSnapshot state = graph.snapshot()) {
      Set<Term> nodes = new TreeSet<>();
      state
          .quads(QuadPattern.of(Wildcard.ANY, predicate, type))
          .forEach(quad -> nodes.add(quad.subject()));
      Map<Term, Term> survivors = survivorsOfDuplicates(nodes, state);
      Commit commit =
          graph.write(
              changes -> {
                changes.demandVersion(state.version());
                merge(survivors, state, changes);
              });
      return new Deduplication(nodes.size(), survivors.size(), commit);
    }
  }

  private static Map<Term, Term> survivorsOfDuplicates(Set<Term> nodes, GraphView state) {
    Map<String, Term> firstWithEdges = new HashMap<>();
    Map<Term, Term> survivors = new LinkedHashMap<>();
    for (Term node : nodes) {
      Term first = firstWithEdges.putIfAbsent(digestOfEdges(node, state), node);
      if (first != null) {
        survivors.put(node, first);
      }
    }
    return survivors;
  }

  private static void merge(Map<Term, Term> survivors, GraphView state, Transaction changes) {
    survivors.forEach(
        (duplicate, survivor) -> {
          state.quads(outgoing(duplicate)).forEach(changes::remove);
          state
              .quads(QuadPattern.of(Wildcard.ANY, Wildcard.ANY, duplicate))
              .forEach(
                  quad -> {
                    // A quad from another duplicate goes with that, and must not come back.
                    if (!survivors.containsKey(quad.subject())) {
                      changes.remove(quad);
                      changes.add(
                          new Quad(quad.subject(), quad.predicate(), survivor, quad.label()));
                    }
                  });
        });
  }

  /** Equal for nodes whose quads differ in the subject alone. */
  private static String digestOfEdges(Term node, GraphView state) {
    MessageDigest ofAll = sha256();
    MessageDigest ofOne = sha256();
    try (Stream<Quad> quads = state.quads(outgoing(node)).stream()) {
      quads
          .map(quad -> new Quad(quad.predicate(), quad.predicate(), quad.object(), quad.label()))
          .map(edge -> ofOne.digest(QuadCodec.encode(edge)))
          .sorted(Arrays::compare)
          .forEachOrdered(ofAll::update);
    }
    return HexFormat.of().formatHex(ofAll.digest());
  }

  private static QuadPattern outgoing(Term node) {
    return QuadPattern.of(node, Wildcard.ANY, Wildcard.ANY);
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("Every Java platform has SHA-256", e);
    }
  }
}
