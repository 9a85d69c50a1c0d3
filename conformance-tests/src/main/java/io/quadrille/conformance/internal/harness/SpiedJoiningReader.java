package io.quadrille.conformance.internal.harness;

import io.quadrille.spi.JoinCursor;
import io.quadrille.spi.JoinOffer;
import io.quadrille.spi.JoiningReader;
import io.quadrille.spi.PushedJoin;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** A reader that takes the joins which the store takes, and reports their rows to a {@link Spy}. */
final class SpiedJoiningReader extends SpiedReader implements JoiningReader {
  private final JoiningReader reader;
  private final Spy spy;

  SpiedJoiningReader(JoiningReader reader, Spy spy) {
    super(reader, spy);
    this.reader = reader;
    this.spy = spy;
  }

  @Override
  public Optional<PushedJoin> pushDown(JoinOffer offer) {
    return reader.pushDown(offer).map(join -> new Join(join, spy));
  }

  private record Join(PushedJoin join, Spy spy) implements PushedJoin {
    @Override
    public List<JoinOffer.Test> undone() {
      return join.undone();
    }

    @Override
    public JoinCursor open(List<Integer> variables, OptionalLong limit) {
      return spy.opened(new Rows(join.open(variables, limit), spy));
    }

    @Override
    public String describe() {
      return join.describe();
    }
  }

  private record Rows(JoinCursor cursor, Spy spy) implements JoinCursor {
    @Override
    public int next(long[][] columns) {
      int count = cursor.next(columns);
      for (int i = 0; i < count; i++) {
        spy.note(Spy.Call.ROW);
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
