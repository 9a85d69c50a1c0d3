package io.quadrille.kv;

import io.quadrille.Commit;
import io.quadrille.Iri;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Term;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.QuadSource;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.Snapshot;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Shorthands for tests. */
public final class Quads {
  private Quads() {}

  /** A quad of IRIs from three or four words. */
  public static Quad quad(String words) {
    List<Iri> terms = Stream.of(words.split(" ")).map(Term::iri).toList();
    return new Quad(
        terms.get(0), terms.get(1), terms.get(2), terms.size() > 3 ? terms.get(3) : null);
  }

  /** Quads from a template in which each # stands for a number. */
  public static List<Quad> numbered(int count, String template) {
    return IntStream.range(0, count).mapToObj(i -> quad(template.replace("#", "" + i))).toList();
  }

  public static ChangeSet adding(Quad... quads) {
    return ChangeSet.of(List.of(quads), List.of());
  }

  public static ChangeSet removing(Quad... quads) {
    return ChangeSet.of(List.of(), List.of(quads));
  }

  public static Commit load(QuadStore store, Iterable<Quad> quads) {
    return store.writer().load(QuadSource.of(quads));
  }

  public static List<Quad> all(QuadStore store) {
    try (Snapshot snapshot = store.snapshot()) {
      return snapshot.match(QuadPattern.ALL).toList();
    }
  }
}
