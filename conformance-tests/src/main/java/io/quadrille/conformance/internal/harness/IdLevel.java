package io.quadrille.conformance.internal.harness;

import static io.quadrille.Wildcard.ANY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Slot;
import io.quadrille.Term;
import io.quadrille.spi.Budget;
import io.quadrille.spi.IdCursor;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.NodeCursor;
import io.quadrille.spi.Position;
import io.quadrille.spi.Probes;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads the fast level in terms, and checks the protocol of its cursors on the way. */
public record IdLevel(IdReader reader) {
  /** A quad, and the index of the probe that found it. */
  public record Hit(int probe, Quad quad) {}

  /** Runs a check on the fast level of the latest state. */
  public static void read(QuadStore store, Consumer<IdLevel> check) {
    try (Snapshot snapshot = store.snapshot();
        IdReader reader = snapshot.ids(Budget.unlimited())) {
      check.accept(new IdLevel(reader));
    }
  }

  public long id(Slot slot) {
    if (slot instanceof Term term) {
      return reader.encode(List.of(term))[0];
    }
    return slot == ANY ? IdReader.ANY : IdReader.NONE;
  }

  public Probes probe(QuadPattern pattern) {
    return Probes.of(
        id(pattern.subject()), id(pattern.predicate()), id(pattern.object()), id(pattern.label()));
  }

  public List<Quad> match(QuadPattern pattern) {
    if (pattern.slots().stream()
        .anyMatch(slot -> slot instanceof Term && id(slot) == IdReader.NONE)) {
      return List.of();
    }
    return scan(probe(pattern)).stream().map(Hit::quad).toList();
  }

  public List<Hit> scan(Probes probes) {
    List<Hit> hits = new ArrayList<>();
    IdRows rows = new IdRows();
    try (IdCursor cursor = reader.scan(probes)) {
      while (readBatch(cursor, rows, hits)) {}
      assertFalse(cursor.next(rows), "a scan went on after its end");
    }
    return hits;
  }

  /** Adds the cursor's next batch to the hits, and tells whether there was one. */
  public boolean readBatch(IdCursor cursor, IdRows rows, List<Hit> hits) {
    boolean more = cursor.next(rows);
    assertEquals(more, rows.size() > 0, "a batch has rows exactly when next returns true");
    int size = rows.size();
    Term[] subjects = reader.decode(rows.column(Position.SUBJECT), size);
    Term[] predicates = reader.decode(rows.column(Position.PREDICATE), size);
    Term[] objects = reader.decode(rows.column(Position.OBJECT), size);
    long[] labelIds = rows.column(Position.LABEL);
    long[] present = Arrays.stream(labelIds, 0, size).filter(id -> id != IdReader.NONE).toArray();
    Iterator<Term> labels = Arrays.asList(reader.decode(present, present.length)).iterator();
    for (int row = 0; row < size; row++) {
      Term label = labelIds[row] == IdReader.NONE ? null : labels.next();
      hits.add(
          new Hit(
              rows.probes()[row], new Quad(subjects[row], predicates[row], objects[row], label)));
    }
    return more;
  }

  public List<Term> nodes(int batchSize) {
    List<Term> nodes = new ArrayList<>();
    long[] ids = new long[batchSize];
    try (NodeCursor cursor = reader.nodes()) {
      for (int count = cursor.next(ids); count > 0; count = cursor.next(ids)) {
        nodes.addAll(Arrays.asList(reader.decode(ids, count)).subList(0, count));
      }
      assertEquals(0, cursor.next(ids), "the nodes went on after their end");
    }
    return nodes;
  }

  /** Those of the terms that {@code retainNodes} leaves. */
  public List<Term> retained(List<Term> terms) {
    long[] ids = reader.encode(terms);
    reader.retainNodes(ids, ids.length);
    return IntStream.range(0, ids.length)
        .filter(i -> ids[i] != IdReader.NONE)
        .mapToObj(terms::get)
        .toList();
  }
}
