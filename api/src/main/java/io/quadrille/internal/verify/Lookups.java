package io.quadrille.internal.verify;

import static io.quadrille.spi.IdReader.ANY;
import static io.quadrille.spi.IdReader.NONE;

import io.quadrille.AbortedException;
import io.quadrille.Cursor;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Slot;
import io.quadrille.Term;
import io.quadrille.Wildcard;
import io.quadrille.internal.store.RowDecoder;
import io.quadrille.internal.text.Unicode;
import io.quadrille.spi.Budget;
import io.quadrille.spi.IdCursor;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.Position;
import io.quadrille.spi.Probes;
import io.quadrille.spi.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Looks terms up at each position, and compares what they find with a full scan.
 *
 * <p>A reader may remember every term that it meets, so each batch gets its own, and a term with
 * very many quads is read at the simple level, which streams.
 */
final class Lookups {
  private static final int BATCH_QUADS = 1 << 15;
  private static final int BATCH_CHARS = 1 << 21;

  private final Snapshot snapshot;
  private final Consumer<String> problems;
  private final List<Usage> batch = new ArrayList<>();
  private long batchQuads;
  private long batchChars;

  Lookups(Snapshot snapshot, Consumer<String> problems) {
    this.snapshot = snapshot;
    this.problems = problems;
  }

  void add(Usage usage) {
    batch.add(usage);
    batchQuads += usage.quads();
    batchChars += usage.term().text().length();
    if (batch.size() == IdRows.CAPACITY || batchQuads > BATCH_QUADS || batchChars > BATCH_CHARS) {
      flush();
    }
  }

  void flush() {
    if (batch.isEmpty()) {
      return;
    }
    try (IdReader reader = snapshot.ids(Budget.unlimited())) {
      List<Node> nodes = identify(reader);
      for (Position position : Position.ALL) {
        check(reader, nodes, position);
      }
    }
    batch.clear();
    batchQuads = 0;
    batchChars = 0;
  }

  /** Those terms of the batch that have an id. */
  private List<Node> identify(IdReader reader) {
    long[] ids = reader.encode(batch.stream().map(Usage::term).toList());
    reader.retainNodes(ids, ids.length);
    List<Node> nodes = new ArrayList<>();
    for (int i = 0; i < ids.length; i++) {
      if (ids[i] == NONE) {
        problems.accept(name(batch.get(i)) + " is in a quad, but is not a node");
      } else {
        nodes.add(new Node(batch.get(i), ids[i]));
      }
    }
    Term[] decoded = new RowDecoder(reader).terms(ids, 0, ids.length);
    for (int i = 0; i < ids.length; i++) {
      if (ids[i] != NONE && !decoded[i].equals(batch.get(i).term())) {
        problems.accept(
            "The id of " + name(batch.get(i)) + " stands for " + Unicode.abbreviate(decoded[i]));
      }
    }
    return nodes;
  }

  private void check(IdReader reader, List<Node> nodes, Position position) {
    // Any node may be asked for its edges, so a stale entry is sought even where none is expected.
    boolean always = position == Position.SUBJECT || position == Position.OBJECT;
    List<Node> probed = new ArrayList<>();
    for (Node node : nodes) {
      long expected = node.usage().at(position).count();
      if (expected > BATCH_QUADS) {
        compare(node.usage(), position, stream(node.usage().term(), position));
      } else if (always || expected > 0) {
        probed.add(node);
      }
    }
    if (!probed.isEmpty()) {
      List<Tally> found = scan(reader, probed, position);
      for (int i = 0; i < probed.size(); i++) {
        compare(probed.get(i).usage(), position, found.get(i));
      }
    }
  }

  private Tally stream(Term term, Position position) {
    Tally found = new Tally();
    Slot[] slots = {Wildcard.ANY, Wildcard.ANY, Wildcard.ANY, Wildcard.ANY};
    slots[position.index()] = term;
    try (Cursor<Quad> quads =
        snapshot.match(QuadPattern.of(slots[0], slots[1], slots[2], slots[3]))) {
      while (quads.hasNext()) {
        AbortedException.throwIfInterrupted();
        found.add(Tally.fingerprint(quads.next()));
      }
    }
    return found;
  }

  private static List<Tally> scan(IdReader reader, List<Node> nodes, Position position) {
    long[] ids = nodes.stream().mapToLong(Node::id).toArray();
    List<Tally> found = Stream.generate(Tally::new).limit(ids.length).toList();
    Probes probes = Probes.of(ANY, ANY, ANY, ANY).varying(position, ids, ids.length);
    IdRows rows = new IdRows();
    RowDecoder decoder = new RowDecoder(reader);
    try (IdCursor cursor = reader.scan(probes)) {
      while (cursor.next(rows)) {
        AbortedException.throwIfInterrupted();
        for (int from = 0, to; from < rows.size(); from = to) {
          to = decoder.nextEnd(from, rows.size());
          int row = from;
          for (Quad quad : decoder.quads(rows, from, to)) {
            found.get(rows.probes()[row++]).add(Tally.fingerprint(quad));
          }
        }
      }
    }
    return found;
  }

  private void compare(Usage usage, Position position, Tally found) {
    if (!found.agreesWith(usage.at(position))) {
      problems.accept(
          "Looking up the "
              + position.name().toLowerCase(Locale.ROOT)
              + " "
              + name(usage)
              + " gives "
              + found.against(usage.at(position), "quad"));
    }
  }

  private static String name(Usage usage) {
    return Unicode.abbreviate(usage.term());
  }

  private record Node(Usage usage, long id) {}
}
