package io.quadrille.internal.exec;

import static java.util.Objects.requireNonNull;

import io.quadrille.Filter;
import io.quadrille.Term;
import io.quadrille.internal.store.DecodePace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decodes a variable's terms and puts them to filters. */
public final class FilterCondition implements Condition {
  private final Execution execution;
  private final int slot;
  private final List<Filter> filters;
  private final DecodePace pace = new DecodePace();

  public FilterCondition(Execution execution, int slot, List<Filter> filters) {
    this.execution = execution;
    this.slot = slot;
    this.filters = filters;
  }

  @Override
  public int select(Batch batch, int[] passing) {
    int count = 0;
    for (int row = 0; row < batch.size; ) {
      @Nullable Term[] terms =
          execution.decode(batch.columns[slot], row, pace.nextEnd(row, batch.size));
      pace.saw(terms);
      pace.endRun(terms.length);
      for (Term term : terms) {
        if (passesAll(requireNonNull(term))) {
          passing[count++] = row;
        }
        row++;
      }
    }
    return count;
  }

  private boolean passesAll(Term term) {
    for (Filter filter : filters) {
      // A pattern can take milliseconds on a long text, so a batch is too long to go unchecked.
      execution.budget().checkpoint();
      if (!filter.test(term)) {
        return false;
      }
    }
    return true;
  }
}
