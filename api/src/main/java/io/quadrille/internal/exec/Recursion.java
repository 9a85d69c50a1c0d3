package io.quadrille.internal.exec;

import io.quadrille.spi.IdRows;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Breadth-first closure. Each start node has a rank, which travels with the frontier as its origin.
 * A node keeps the least origin that reaches it on its first level, and is then paired with the
 * input's rows on that start. Choosing by the order of terms, and not by arrival, keeps the answer
 * the same under every plan.
 */
public final class Recursion extends Operator {
  /** The slots that the walk itself uses. */
  public record Layout(int start, int reached, int origin, int depth) {}

  private final Operator input;
  private final Expansion expansion;
  private final Layout layout;
  private final List<int[]> tags;
  private final int maxDepth;
  private final int[] fromInput;
  private final int[] fromLevel;
  private final KeyedRows inputRows;
  private final KeyedRows visited;
  private final TermOrder terms;
  private final Batch out;
  private final int[] visitedRows = new int[IdRows.CAPACITY];
  private final int[] startRows = new int[IdRows.CAPACITY];

  /** For each rank, the first of the input's rows on that start node. */
  private int[] firstRowOfRank = {};

  private int depth;
  private int levelStart;
  private int emitting = -1;
  private int startRow = KeyedRows.NO_ROW;

  /**
   * Creates the operator.
   *
   * @param tags the tags that a level sets, in the order that breaks ties; none if none is wanted
   * @param fromInput the variables to take from the input
   */
  public Recursion(
      Execution execution,
      Operator input,
      Expansion expansion,
      Layout layout,
      List<int[]> tags,
      int maxDepth,
      int[] fromInput) {
    super(input);
    this.input = input;
    this.expansion = expansion;
    this.layout = layout;
    this.tags = tags;
    this.maxDepth = maxDepth;
    this.fromInput = fromInput;
    int[] start = {layout.start()};
    int[] reached = {layout.reached()};
    this.fromLevel = tags.stream().reduce(reached, Slots::concat);
    this.inputRows = new KeyedRows(execution, start, Slots.concat(start, fromInput));
    this.visited =
        new KeyedRows(execution, reached, Slots.concat(fromLevel, new int[] {layout.origin()}));
    this.terms = new TermOrder(execution);
    this.out = new Batch(execution.width());
  }

  @Override
  public @Nullable Batch next() {
    int count = pairUp();
    while (count == 0 && descend()) {
      count = pairUp();
    }
    if (count == 0) {
      return null;
    }
    out.gather(inputRows.rows(), fromInput, startRows, count);
    out.gather(visited.rows(), fromLevel, visitedRows, count);
    Arrays.fill(out.writable(layout.depth(), count), Execution.idOfNumber(depth));
    return out;
  }

  @Override
  protected void release() {
    inputRows.release();
    visited.release();
  }

  /** Lists the next pairs of a node of the latest level and a row of its start. */
  private int pairUp() {
    int count = 0;
    while (count < IdRows.CAPACITY) {
      if (startRow != KeyedRows.NO_ROW) {
        visitedRows[count] = emitting;
        startRows[count++] = startRow;
        startRow = inputRows.nextWithSameKey(startRow);
      } else if (emitting + 1 < visited.size()) {
        startRow = firstRowOfRank[(int) origin(visited.rows(), ++emitting) - 1];
      } else {
        break;
      }
    }
    return count;
  }

  /** Walks one level further, if there is one. */
  private boolean descend() {
    if (depth == maxDepth || (depth > 0 && levelStart == visited.size())) {
      return false;
    }
    long[] nodes;
    long[] origins;
    if (depth == 0) {
      nodes = readStarts();
      origins = LongStream.rangeClosed(1, nodes.length).toArray();
    } else {
      nodes =
          Arrays.copyOfRange(visited.rows().columns[layout.reached()], levelStart, visited.size());
      origins =
          IntStream.range(levelStart, visited.size())
              .mapToLong(row -> origin(visited.rows(), row))
              .toArray();
    }
    depth++;
    levelStart = visited.size();
    if (nodes.length > 0) {
      try (Operator level = expansion.open(nodes, origins)) {
        for (Batch batch = level.next(); batch != null; batch = level.next()) {
          visit(batch);
        }
      }
    }
    return true;
  }

  /** Reads the input, and returns its distinct nodes by rank. */
  private long[] readStarts() {
    inputRows.addAll(input);
    Batch rows = inputRows.rows();
    inputRows.reserve((long) inputRows.distinctKeys() * Integer.BYTES);
    int[] firstRows =
        IntStream.range(0, rows.size).filter(row -> inputRows.find(rows, row) == row).toArray();
    long[] starts =
        Arrays.stream(firstRows).mapToLong(row -> rows.columns[layout.start()][row]).toArray();
    boolean startsDiffer = fromInput.length > 0 || !tags.isEmpty() || starts.length < rows.size;
    if (!startsDiffer || starts.length < 2) {
      firstRowOfRank = firstRows;
      return starts;
    }
    int[] ranks = terms.ranks(starts, starts.length);
    long[] ranked = new long[starts.length];
    firstRowOfRank = new int[starts.length];
    for (int i = 0; i < starts.length; i++) {
      ranked[ranks[i] - 1] = starts[i];
      firstRowOfRank[ranks[i] - 1] = firstRows[i];
    }
    return ranked;
  }

  private void visit(Batch batch) {
    visited.expect(batch);
    for (int row = 0; row < batch.size; row++) {
      int earlier = visited.addIfAbsent(batch, row);
      if (earlier >= levelStart && precedes(batch, row, earlier)) {
        visited.replace(earlier, batch, row);
      }
    }
  }

  private boolean precedes(Batch batch, int row, int earlier) {
    Batch held = visited.rows();
    int order = Long.compare(origin(batch, row), origin(held, earlier));
    for (int i = 0; order == 0 && i < tags.size(); i++) {
      order =
          terms.compare(batch.firstBound(tags.get(i), row), held.firstBound(tags.get(i), earlier));
    }
    return order < 0;
  }

  /** A row that a union brought into the level has no origin, and counts for the first start. */
  private long origin(Batch batch, int row) {
    return Math.max(1, batch.columns[layout.origin()][row]);
  }
}
