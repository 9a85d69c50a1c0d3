package io.quadrille.internal.exec;

import io.quadrille.spi.IdRows;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Holds the rows of one input, and streams the other past them, keeping its order. With no keys it
 * gives every pair.
 */
public final class HashJoin extends Operator {
  private final Operator streamed;
  private final Operator held;
  private final KeyedRows table;
  private final int[] fromStreamed;
  private final int[] fromHeld;
  private final Batch out;
  private int[] streamedRows = new int[16];
  private int[] heldRows = new int[16];
  private boolean built;
  private @Nullable Batch batch;
  private int row;
  private int match = KeyedRows.NO_ROW;

  /** The variables taken from the held side exclude the keys. */
  public HashJoin(
      Execution execution,
      Operator streamed,
      Operator held,
      int[] keys,
      int[] fromStreamed,
      int[] fromHeld) {
    super(streamed, held);
    this.streamed = streamed;
    this.held = held;
    this.table = new KeyedRows(execution, keys, Slots.concat(keys, fromHeld));
    this.fromStreamed = fromStreamed;
    this.fromHeld = fromHeld;
    this.out = new Batch(execution.width());
  }

  @Override
  public @Nullable Batch next() {
    while (!built || table.size() > 0) {
      int count = batch == null ? 0 : pairUp(batch);
      if (batch != null && count > 0) {
        out.gather(batch, fromStreamed, streamedRows, count);
        out.gather(table.rows(), fromHeld, heldRows, count);
        return out;
      }
      batch = streamed.next();
      row = -1;
      if (batch == null) {
        break;
      }
      // Not before now: with nothing to stream, the held side may be huge and is not needed.
      if (!built) {
        table.addAll(held);
        built = true;
      }
      table.prefetch(batch);
    }
    return null;
  }

  /** Lists the next pairs, going on from the row and match where the last call stopped. */
  private int pairUp(Batch probes) {
    int count = 0;
    while (count < IdRows.CAPACITY) {
      if (match != KeyedRows.NO_ROW) {
        if (count == heldRows.length) {
          streamedRows = Arrays.copyOf(streamedRows, 4 * count);
          heldRows = Arrays.copyOf(heldRows, 4 * count);
        }
        streamedRows[count] = row;
        heldRows[count++] = match;
        match = table.nextWithSameKey(match);
      } else if (row + 1 < probes.size) {
        match = table.find(probes, ++row);
      } else {
        break;
      }
    }
    return count;
  }

  @Override
  protected void release() {
    table.release();
  }
}
