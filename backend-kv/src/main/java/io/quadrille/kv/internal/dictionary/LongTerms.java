package io.quadrille.kv.internal.dictionary;

import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Seeker;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.kv.internal.engine.Update;

/**
 * Terms too long for a block. Each is cut into pieces that fit an entry, so the engine never needs
 * a large run of free pages.
 */
final class LongTerms {
  private static final int PIECE_BYTES = 2000;

  private LongTerms() {}

  /** Stores a term whose id is the greatest yet. */
  static void append(Update update, long id, byte[] bytes, int offset, int length) {
    Entry entry = new Entry();
    for (int done = 0; done < length; done += PIECE_BYTES) {
      key(entry, id, done).write(bytes, offset + done, Math.min(PIECE_BYTES, length - done));
      update.append(Space.LONG_TERMS, entry.seal(Space.LONG_TERMS));
    }
  }

  static byte[] read(Seeker seeker, long id, int length) {
    Entry entry = new Entry();
    byte[] term = new byte[length];
    for (int done = 0; done < length; done += PIECE_BYTES) {
      if (!key(entry, id, done).find(seeker, Space.LONG_TERMS)
          || entry.moveTo(0).readOrdered() != id
          || entry.readOrdered() != done / PIECE_BYTES) {
        throw Space.LONG_TERMS.damaged("a piece of term " + id + " is missing");
      }
      System.arraycopy(
          entry.bytes(), entry.keyLength(), term, done, Math.min(PIECE_BYTES, length - done));
    }
    return term;
  }

  static void delete(Update update, long id, int length) {
    Entry entry = new Entry();
    for (int done = 0; done < length; done += PIECE_BYTES) {
      update.delete(Space.LONG_TERMS, key(entry, id, done));
    }
  }

  /** How many pieces a term of this length has. */
  static int pieces(int length) {
    return length > Block.MAX_INLINE_BYTES ? (length + PIECE_BYTES - 1) / PIECE_BYTES : 0;
  }

  static long countPieces(Seeker seeker) {
    long count = 0;
    for (Entry entry = key(new Entry(), 0, 0); entry.find(seeker, Space.LONG_TERMS); count++) {
      entry.resize(0, entry.keyLength());
      entry.writeByte(0).endKey();
    }
    return count;
  }

  private static Entry key(Entry entry, long id, int offset) {
    return entry.clear().writeOrdered(id).writeOrdered(offset / PIECE_BYTES).endKey();
  }
}
