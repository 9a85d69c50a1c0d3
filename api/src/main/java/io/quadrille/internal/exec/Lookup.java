package io.quadrille.internal.exec;

import io.quadrille.spi.IdCursor;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.Position;
import io.quadrille.spi.Probes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Extends each row by the quads that fit a pattern, with one call to the backend for a batch. */
public final class Lookup extends Operator {
  /** In place of a slot: the position has no variable of that sort. */
  public static final int NO_SLOT = -1;

  private static final int FEWEST_ROWS = 16;

  /** Batches grow fast once the first has proved too few, as each may cost a round trip. */
  private static final int GROWTH = 32;

  /** How to read a pattern. */
  public static final class Access {
    private final IdReader ids;
    private final List<Probes> alternatives;
    private final int[] keySlots;
    private final int[] resultSlots;

    /**
     * Describes the access.
     *
     * @param alternatives the combinations of the pattern's constants, as single probes
     * @param keySlots for each position, the variable of the input that fixes it
     * @param resultSlots for each position, the wanted variable that it binds
     */
    public Access(IdReader ids, List<Probes> alternatives, int[] keySlots, int[] resultSlots) {
      this.ids = ids;
      this.alternatives = alternatives;
      this.keySlots = keySlots;
      this.resultSlots = resultSlots;
    }
  }

  private final Operator input;
  private final Access access;
  private final int[] carried;
  private final IdRows rows;
  private final Batch out;
  private long batchRows;
  private @Nullable Batch keys;
  private @Nullable IdCursor cursor;
  private int nextAlternative;

  /** The first batch has about {@code likelyRows}, as a query under a limit may need no more. */
  public Lookup(
      Execution execution, Operator input, Access access, int[] carried, long likelyRows) {
    super(input);
    this.input = input;
    this.access = access;
    this.carried = carried;
    this.rows = new IdRows(position -> access.resultSlots[position.index()] != NO_SLOT);
    this.out = new Batch(execution.width());
    this.batchRows = Math.max(FEWEST_ROWS, Math.min(likelyRows, IdRows.CAPACITY));
  }

  @Override
  public @Nullable Batch next() {
    rows.want(batchRows);
    batchRows = Math.min(batchRows * GROWTH, IdRows.CAPACITY);
    while (!access.alternatives.isEmpty()) {
      if (keys != null && cursor != null && cursor.next(rows)) {
        return extend(keys);
      }
      release();
      if (keys == null || nextAlternative == access.alternatives.size()) {
        keys = input.next();
        nextAlternative = 0;
        if (keys == null) {
          break;
        }
      }
      cursor = access.ids.scan(probes(access.alternatives.get(nextAlternative++), keys));
    }
    return null;
  }

  @Override
  protected void release() {
    IdCursor open = cursor;
    cursor = null;
    if (open != null) {
      open.close();
    }
  }

  // A batch of more than one row always has a key: the planner joins unrelated parts by hash.
  private Probes probes(Probes constants, Batch batch) {
    Probes probes = constants;
    for (int place = 0; place < access.keySlots.length; place++) {
      int slot = access.keySlots[place];
      if (slot != NO_SLOT) {
        probes = probes.varying(Position.ALL.get(place), batch.columns[slot], batch.size);
      }
    }
    return probes;
  }

  private Batch extend(Batch batch) {
    out.gather(batch, carried, rows.probes(), rows.size());
    for (int place = 0; place < access.resultSlots.length; place++) {
      int slot = access.resultSlots[place];
      if (slot != NO_SLOT) {
        out.columns[slot] = rows.column(Position.ALL.get(place));
      }
    }
    return out;
  }
}
