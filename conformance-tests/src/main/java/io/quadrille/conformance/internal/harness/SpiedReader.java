package io.quadrille.conformance.internal.harness;

import io.quadrille.Term;
import io.quadrille.conformance.internal.harness.Spy.Call;
import io.quadrille.spi.IdCursor;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.NodeCursor;
import io.quadrille.spi.Position;
import io.quadrille.spi.Probes;
import java.util.List;

/** A reader that reports to a {@link Spy}. */
class SpiedReader implements IdReader {
  private final IdReader reader;
  private final Spy spy;

  SpiedReader(IdReader reader, Spy spy) {
    this.reader = reader;
    this.spy = spy;
  }

  @Override
  public long[] encode(List<? extends Term> terms) {
    spy.note(Call.ENCODE);
    return reader.encode(terms);
  }

  @Override
  public void retainNodes(long[] ids, int count) {
    reader.retainNodes(ids, count);
  }

  @Override
  public Term[] decode(long[] ids, int count) {
    spy.note(Call.DECODE);
    return reader.decode(ids, count);
  }

  @Override
  public IdCursor scan(Probes probes) {
    return spy.opened(new Scan(reader.scan(probes)));
  }

  @Override
  public NodeCursor nodes() {
    return spy.opened(new Nodes(reader.nodes()));
  }

  @Override
  public long estimate(long subject, long predicate, long object, long label) {
    return spy.estimate(reader.estimate(subject, predicate, object, label));
  }

  @Override
  public long estimateDistinct(long predicate, Position position) {
    return spy.estimate(reader.estimateDistinct(predicate, position));
  }

  @Override
  public double probeCost() {
    return reader.probeCost();
  }

  @Override
  public void close() {
    spy.closed(this);
    reader.close();
  }

  private final class Scan implements IdCursor {
    private final IdCursor cursor;
    private final IdRows read = new IdRows();
    private int row;

    Scan(IdCursor cursor) {
      this.cursor = cursor;
    }

    @Override
    public boolean next(IdRows rows) {
      rows.clear();
      if (row == read.size()) {
        row = 0;
        cursor.next(read);
      }
      for (; row < read.size() && rows.size() < spy.batchSize(); row++) {
        spy.note(Call.ROW);
        rows.add(
            read.probes()[row],
            id(Position.SUBJECT),
            id(Position.PREDICATE),
            id(Position.OBJECT),
            id(Position.LABEL));
      }
      return rows.size() > 0;
    }

    private long id(Position position) {
      return read.column(position)[row];
    }

    @Override
    public void close() {
      spy.closed(this);
      cursor.close();
    }
  }

  private final class Nodes implements NodeCursor {
    private final NodeCursor cursor;

    Nodes(NodeCursor cursor) {
      this.cursor = cursor;
    }

    @Override
    public int next(long[] ids) {
      long[] read = new long[Math.min(ids.length, spy.batchSize())];
      int count = cursor.next(read);
      for (int i = 0; i < count; i++) {
        spy.note(Call.ROW);
        ids[i] = read[i];
      }
      return count;
    }

    @Override
    public void close() {
      spy.closed(this);
      cursor.close();
    }
  }
}
