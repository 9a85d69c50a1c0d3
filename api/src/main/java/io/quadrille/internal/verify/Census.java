package io.quadrille.internal.verify;

import io.quadrille.AbortedException;
import io.quadrille.Cursor;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Term;
import io.quadrille.internal.text.Unicode;
import io.quadrille.spi.Position;
import io.quadrille.spi.Snapshot;
import io.quadrille.spi.support.ExternalSorter;
import io.quadrille.spi.support.TermCodec;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;

/** A full scan, regrouped by term. */
final class Census implements AutoCloseable {
  // A record is the term's length and bytes, and then a position and the quad's fingerprint.
  private static final int HEAD = Integer.BYTES;
  private static final int TAIL = 1 + Long.BYTES;

  private final ExternalSorter records = new ExternalSorter();
  private final Tally nodes = new Tally();
  private long quads;

  void scan(Snapshot snapshot) {
    try (Cursor<Quad> all = snapshot.match(QuadPattern.ALL)) {
      for (; all.hasNext(); quads++) {
        AbortedException.throwIfInterrupted();
        add(all.next());
      }
    }
  }

  long quads() {
    return quads;
  }

  /** The terms that {@link #forEachTerm} has met. */
  Tally nodes() {
    return nodes;
  }

  void forEachTerm(Consumer<Usage> action, Consumer<String> problems) {
    Usage usage = null;
    byte[] previous = {};
    for (Iterator<byte[]> sorted = records.sorted(); sorted.hasNext(); ) {
      byte[] record = sorted.next();
      int end = record.length - TAIL;
      if (usage == null
          || record.length != previous.length
          || !Arrays.equals(record, 0, end, previous, 0, end)) {
        if (usage != null) {
          action.accept(usage);
        }
        usage = new Usage(TermCodec.decode(record, HEAD, end - HEAD));
        nodes.add(Tally.fingerprint(Arrays.copyOfRange(record, HEAD, end)));
      }
      Position position = Position.ALL.get(record[end]);
      if (!Arrays.equals(record, previous)) {
        usage.at(position).add(ByteBuffer.wrap(record).getLong(end + 1));
      } else if (position == Position.SUBJECT) {
        problems.accept("A full scan repeats a quad of " + Unicode.abbreviate(usage.term()));
      }
      previous = record;
    }
    if (usage != null) {
      action.accept(usage);
    }
  }

  @Override
  public void close() {
    records.close();
  }

  private void add(Quad quad) {
    long fingerprint = Tally.fingerprint(quad);
    List<Term> terms = quad.terms();
    for (int position = 0; position < terms.size(); position++) {
      byte[] term = TermCodec.encode(terms.get(position));
      ByteBuffer record = ByteBuffer.allocate(HEAD + term.length + TAIL);
      records.add(
          record.putInt(term.length).put(term).put((byte) position).putLong(fingerprint).array());
    }
  }
}
