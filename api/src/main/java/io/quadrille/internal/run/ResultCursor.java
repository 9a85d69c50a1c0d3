package io.quadrille.internal.run;

import io.quadrille.Term;
import io.quadrille.internal.exec.Batch;
import io.quadrille.internal.exec.Execution;
import io.quadrille.internal.exec.Operator;
import io.quadrille.internal.shape.Column;
import io.quadrille.internal.store.DecodePace;
import io.quadrille.spi.support.AbstractCursor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decodes a plan's rows, a run of each column at a time. */
final class ResultCursor<T> extends AbstractCursor<T> {
  private final Run run;
  private final Execution execution;
  private final Operator rows;
  private final List<Column> columns;
  private final ShapeQuery.RowReader<T> reader;
  private final DecodePace pace = new DecodePace();
  private final long[][] ids;
  private final @Nullable Term[][] decoded;
  private int batchSize;
  private int runStart;
  private int runEnd;
  private int row;

  ResultCursor(
      Run run,
      Execution execution,
      Operator rows,
      List<Column> columns,
      ShapeQuery.RowReader<T> reader) {
    this.run = run;
    this.execution = execution;
    this.rows = rows;
    this.columns = columns;
    this.reader = reader;
    this.ids = new long[columns.size()][];
    this.decoded = new Term[columns.size()][];
  }

  @Override
  protected @Nullable T fetch() {
    run.checkAlive();
    if (row == batchSize && !readBatch()) {
      return null;
    }
    if (row == runEnd) {
      decodeRun();
    }
    @Nullable Term[] terms = new Term[decoded.length];
    for (int i = 0; i < terms.length; i++) {
      terms[i] = decoded[i][row - runStart];
    }
    row++;
    return reader.read(terms);
  }

  @Override
  protected void release() {
    run.close();
  }

  private boolean readBatch() {
    Batch batch = rows.next();
    if (batch == null) {
      return false;
    }
    for (int i = 0; i < ids.length; i++) {
      ids[i] = batch.firstBound(columns.get(i).slots());
    }
    batchSize = batch.size();
    row = 0;
    runEnd = 0;
    return true;
  }

  private void decodeRun() {
    runStart = row;
    runEnd = pace.nextEnd(row, batchSize);
    for (int i = 0; i < ids.length; i++) {
      decoded[i] = execution.decode(ids[i], runStart, runEnd);
      pace.saw(decoded[i]);
    }
    pace.endRun(runEnd - runStart);
  }
}
