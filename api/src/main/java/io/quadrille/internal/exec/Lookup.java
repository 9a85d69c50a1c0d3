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

  /**
   * How to read a pattern.
   *
   * @param alternatives the combinations of the pattern's constants, as single probes
   * @param keySlots for each position, the variable of the input that fixes it
   * @param resultSlots for each position, the variable that it binds
   */
  public record Access(
      IdReader ids, List<Probes> alternatives, List<Integer> keySlots, List<Integer> resultSlots) {}

  private final Operator input;
  private final Access access;
  private final int[] carried;
  private final IdRows rows = new IdRows();
  private final Batch out;
  private @Nullable Batch keys;
  private @Nullable IdCursor cursor;
  private int nextAlternative;

  public Lookup(Execution execution, Operator input, Access access, int[] carried) {
    super(input);
    this.input = input;
    this.access = access;
    this.carried = carried;
    this.out = new Batch(execution.width());
  }

  @Override
  public @Nullable Batch next() {
    while (!access.alternatives().isEmpty()) {
      if (keys != null && cursor != null && cursor.next(rows)) {
        return extend(keys);
      }
      release();
      if (keys == null || nextAlternative == access.alternatives().size()) {
        keys = input.next();
        nextAlternative = 0;
        if (keys == null) {
          break;
        }
      }
      cursor = access.ids().scan(probes(access.alternatives().get(nextAlternative++), keys));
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
    for (Position position : Position.ALL) {
      int slot = access.keySlots().get(position.index());
      if (slot != NO_SLOT) {
        probes = probes.varying(position, batch.columns[slot], batch.size);
      }
    }
    return probes;
  }

  private Batch extend(Batch batch) {
    out.gather(batch, carried, rows.probes(), rows.size());
    for (Position position : Position.ALL) {
      int slot = access.resultSlots().get(position.index());
      if (slot != NO_SLOT) {
        out.columns[slot] = rows.column(position);
      }
    }
    return out;
  }
}
