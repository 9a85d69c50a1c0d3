package io.quadrille.sparql.internal.language;

import static java.util.Objects.requireNonNull;

import io.quadrille.Quad;
import io.quadrille.sparql.internal.limits.Allowance;
import io.quadrille.sparql.internal.remote.Documents;
import io.quadrille.spi.support.QuadSpool;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.rdf4j.query.algebra.Load;

/** The documents of an update's LOAD operations, each fetched whole or not at all. */
final class Loads implements AutoCloseable {
  /** Where the quads of one document lie among all. */
  private record Range(long start, long end) {}

  private final Allowance allowance;
  private final IdentityHashMap<Load, Range> ranges = new IdentityHashMap<>();

  /** One for all documents, as each spool keeps some megabytes in the heap. */
  private final QuadSpool quads = new QuadSpool();

  private long count;
  private Iterator<Quad> reading = Collections.emptyIterator();

  Loads(Allowance allowance) {
    this.allowance = allowance;
  }

  void fetch(Load load) {
    long start = count;
    Optional<QuadSpool> fetched = Documents.fetch(load, allowance);
    if (fetched.isPresent()) {
      try (QuadSpool document = fetched.get()) {
        for (Quad quad : document) {
          allowance.step();
          quads.add(quad);
          count++;
        }
      }
    }
    ranges.put(load, new Range(start, count));
  }

  /** Each attempt at the update must ask for the documents in the order of their fetching. */
  void forEach(Load load, Consumer<Quad> action) {
    Range range = requireNonNull(ranges.get(load));
    if (range.start() == 0) {
      reading = quads.iterator();
    }
    for (long i = range.start(); i < range.end(); i++) {
      action.accept(reading.next());
    }
  }

  @Override
  public void close() {
    quads.close();
  }
}
