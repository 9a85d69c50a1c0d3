package io.quadrille.internal.plan;

import io.quadrille.Term;
import io.quadrille.internal.exec.Execution;
import io.quadrille.internal.shape.Constants;
import io.quadrille.internal.shape.Shape;
import io.quadrille.internal.store.VisibleIds;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.JoiningReader;
import io.quadrille.spi.Position;
import io.quadrille.spi.Probes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** What the planner knows of the store: its readers, and the ids of the query's terms. */
public final class Catalog {
  private final Execution execution;
  private final IdReader labelledIds;
  private final long[] termIds;

  /** Patterns that ask for a label use {@code labelledIds}, which may see the system label. */
  public Catalog(Execution execution, IdReader labelledIds, List<Term> terms) {
    this.execution = execution;
    this.labelledIds = labelledIds;
    this.termIds = new long[terms.size()];
    for (int from = 0; from < termIds.length; from += IdRows.CAPACITY) {
      execution.budget().checkpoint();
      long[] ids =
          execution
              .ids()
              .encode(terms.subList(from, Math.min(termIds.length, from + IdRows.CAPACITY)));
      System.arraycopy(ids, 0, termIds, from, ids.length);
    }
  }

  public Execution execution() {
    return execution;
  }

  IdReader readerFor(Shape.QuadShape pattern) {
    return pattern.labelling() == Shape.Labelling.LABELLED ? labelledIds : execution.ids();
  }

  /** The backend's reader, if it takes joins. */
  @Nullable JoiningReader joiningReader() {
    IdReader ids =
        execution.ids() instanceof VisibleIds visible ? visible.unfiltered() : execution.ids();
    return ids instanceof JoiningReader joining ? joining : null;
  }

  /** The label whose quads this pattern must not see, if the store has such quads. */
  OptionalLong hiddenLabel(Shape.QuadShape pattern) {
    return readerFor(pattern) instanceof VisibleIds visible
        ? visible.hiddenLabel()
        : OptionalLong.empty();
  }

  /** The ids of those constants that may be stored. */
  long[] ids(Constants constants) {
    long[] ids = new long[constants.terms().size()];
    int count = 0;
    for (int i = 0; i < ids.length; i++) {
      ids[count] = termIds[constants.offset() + i];
      count += ids[count] == IdReader.NONE ? 0 : 1;
    }
    return count == ids.length ? ids : Arrays.copyOf(ids, count);
  }

  /** Every combination of a pattern's constants, with its variables left open. */
  List<Probes> alternatives(Shape.QuadShape pattern) {
    List<Probes> alternatives = new ArrayList<>(1);
    long[] labels =
        pattern.labelling() == Shape.Labelling.UNLABELLED
            ? new long[] {IdReader.NONE}
            : choices(pattern, Position.LABEL);
    for (long subject : choices(pattern, Position.SUBJECT)) {
      for (long predicate : choices(pattern, Position.PREDICATE)) {
        for (long object : choices(pattern, Position.OBJECT)) {
          for (long label : labels) {
            alternatives.add(Probes.of(subject, predicate, object, label));
          }
        }
      }
    }
    return alternatives;
  }

  private long[] choices(Shape.QuadShape pattern, Position position) {
    Constants constants = pattern.at(position).constants();
    return constants == null ? new long[] {IdReader.ANY} : ids(constants);
  }
}
