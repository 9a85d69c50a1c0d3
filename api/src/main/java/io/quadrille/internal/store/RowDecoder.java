package io.quadrille.internal.store;

import static io.quadrille.spi.IdReader.NONE;

import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.Position;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Turns a reader's rows into quads, taking every position from the row and none on trust. */
public final class RowDecoder {
  private final IdReader reader;
  private final DecodePace pace = new DecodePace();

  public RowDecoder(IdReader reader) {
    this.reader = reader;
  }

  /** Where a run of rows that starts at {@code from} should end, to fit the heap. */
  public int nextEnd(int from, int size) {
    return pace.nextEnd(from, size);
  }

  public List<Quad> quads(IdRows rows, int from, int to) {
    Term[][] terms = new Term[Position.ALL.size()][];
    for (Position position : Position.ALL) {
      terms[position.index()] = decode(rows.column(position), from, to);
    }
    pace.endRun(to - from);
    return IntStream.range(0, to - from)
        .mapToObj(i -> new Quad(terms[0][i], terms[1][i], terms[2][i], terms[3][i]))
        .toList();
  }

  /** The terms of a range of ids. The place of a {@link IdReader#NONE} is left empty. */
  public Term[] terms(long[] ids, int from, int to) {
    Term[] terms = decode(ids, from, to);
    pace.endRun(to - from);
    return terms;
  }

  private Term[] decode(long[] ids, int from, int to) {
    long[] present = Arrays.stream(ids, from, to).filter(id -> id != NONE).toArray();
    Term[] terms = new Term[to - from];
    if (present.length > 0) {
      Term[] decoded = reader.decode(present, present.length);
      pace.saw(decoded);
      for (int i = from, next = 0; i < to; i++) {
        if (ids[i] != NONE) {
          terms[i - from] = decoded[next++];
        }
      }
    }
    return terms;
  }
}
