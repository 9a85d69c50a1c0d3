package io.quadrille.internal.run;

import io.quadrille.Term;
import io.quadrille.internal.exec.Batch;
import io.quadrille.internal.exec.Execution;
import io.quadrille.internal.exec.Operator;
import io.quadrille.internal.shape.Column;
import io.quadrille.spi.support.AbstractCursor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decodes a plan's rows, a column of a batch at a time. */
final class ResultCursor<T> extends AbstractCursor<T> {
  private final Run run;
  private final Execution execution;
  private final Operator rows;
  private final List<Column> columns;
  private final ShapeQuery.RowReader<T> reader;
  private final @Nullable Term[][] decoded;
  private int size;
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
    this.decoded = new Term[columns.size()][];
  }

  @Override
  protected @Nullable T fetch() {
    run.checkAlive();
    if (row == size && !decodeBatch()) {
      return null;
    }
    @Nullable Term[] terms = new Term[decoded.length];
    for (int i = 0; i < terms.length; i++) {
      terms[i] = decoded[i][row];
    }
    row++;
    return reader.read(terms);
  }

  @Override
  protected void release() {
    run.close();
  }

  private boolean decodeBatch() {
    Batch batch = rows.next();
    if (batch == null) {
      return false;
    }
    for (int i = 0; i < decoded.length; i++) {
      decoded[i] = execution.decode(batch.firstBound(columns.get(i).slots()), batch.size());
    }
    size = batch.size();
    row = 0;
    return true;
  }
}
