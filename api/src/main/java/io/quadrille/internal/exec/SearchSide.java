package io.quadrille.internal.exec;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One half of a search for the shortest route: a breadth-first walk that remembers its quads. */
public final class SearchSide implements AutoCloseable {
  /** The slots of an expansion's rows: where a hop starts and arrives, and the quad it crosses. */
  public record Layout(int from, int to, List<Integer> quad) {}

  /** A hop on some shortest route, from the node nearer to this side's end. */
  record Hop(long near, long far, List<Long> quad) {}

  /** A hop as objects, and later its decoded terms. */
  private static final int BYTES_PER_HOP = 512;

  private final Expansion expansion;
  private final Layout layout;
  private final KeyedRows seen;
  private final HeldRows hops;
  private final Batch key;
  private final List<Integer> firstHopOfLevel = new ArrayList<>();
  private int levelStart;

  public SearchSide(Execution execution, Expansion expansion, Layout layout) {
    this.expansion = expansion;
    this.layout = layout;
    int[] to = {layout.to()};
    int[] quad = layout.quad().stream().mapToInt(Integer::intValue).toArray();
    this.seen = new KeyedRows(execution, to, to);
    this.hops = new HeldRows(execution, Slots.concat(new int[] {layout.from(), layout.to()}, quad));
    this.key = new Batch(execution.width());
  }

  /** Starts at the nodes that an operator gives in this slot. */
  public void start(Operator nodes, int slot) {
    for (Batch batch = nodes.next(); batch != null; batch = nodes.next()) {
      key.columns[layout.to()] = batch.columns[slot];
      for (int row = 0; row < batch.size; row++) {
        seen.addIfAbsent(key, row);
      }
    }
  }

  int frontierSize() {
    return seen.size() - levelStart;
  }

  /**
   * Walks one level further, and returns where it meets the other side. From the first batch that
   * does, only the hops that meet it are kept.
   */
  long[] expand(SearchSide other) {
    long[] frontier = frontier();
    levelStart = seen.size();
    firstHopOfLevel.add(hops.size());
    boolean met = false;
    try (Operator level = expansion.open(frontier, frontier)) {
      for (Batch batch = level.next(); batch != null; batch = level.next()) {
        other.key.columns[other.layout.to()] = batch.columns[layout.to()];
        for (int row = 0; row < batch.size; row++) {
          if (other.seen.find(other.key, row) != KeyedRows.NO_ROW) {
            met = true;
            visit(batch, row);
          }
        }
        if (!met) {
          seen.expect(batch);
          for (int row = 0; row < batch.size; row++) {
            visit(batch, row);
          }
        }
      }
    }
    return met ? meet(other) : new long[0];
  }

  /** The nodes of this side's frontier that the other side has seen. */
  long[] meet(SearchSide other) {
    long[] nodes = frontier();
    other.key.columns[other.layout.to()] = nodes;
    int count = 0;
    for (int i = 0; i < nodes.length; i++) {
      if (other.seen.find(other.key, i) != KeyedRows.NO_ROW) {
        nodes[count++] = nodes[i];
      }
    }
    return Arrays.copyOf(nodes, count);
  }

  /** The hops that lead to these nodes of the frontier, level by level from there to the end. */
  List<List<Hop>> hopsLeadingTo(long[] nodes) {
    List<List<Hop>> levels = new ArrayList<>();
    long[] wanted = nodes.clone();
    int end = hops.size();
    for (int level = firstHopOfLevel.size() - 1; level >= 0; level--) {
      Arrays.sort(wanted);
      List<Hop> leading = new ArrayList<>();
      for (int row = firstHopOfLevel.get(level); row < end; row++) {
        if (Arrays.binarySearch(wanted, hops.rows.columns[layout.to()][row]) >= 0) {
          hops.reserve(BYTES_PER_HOP);
          leading.add(hop(row));
        }
      }
      levels.add(leading);
      wanted = leading.stream().mapToLong(Hop::near).toArray();
      end = firstHopOfLevel.get(level);
    }
    return levels;
  }

  @Override
  public void close() {
    seen.release();
    hops.release();
  }

  private void visit(Batch batch, int row) {
    int earlier = seen.addIfAbsent(batch, row);
    if (earlier == KeyedRows.NO_ROW || earlier >= levelStart) {
      hops.add(batch, row);
    }
  }

  private long[] frontier() {
    return seen.size() == 0
        ? new long[0]
        : Arrays.copyOfRange(seen.rows().columns[layout.to()], levelStart, seen.size());
  }

  private Hop hop(int row) {
    long[][] columns = hops.rows.columns;
    return new Hop(
        columns[layout.from()][row],
        columns[layout.to()][row],
        layout.quad().stream().map(slot -> columns[slot][row]).toList());
  }
}
