package io.quadrille.kv.internal.dictionary;

import io.quadrille.Term;
import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Seeker;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.spi.support.TermCodec;
import java.util.Arrays;

/**
 * A copy of one stored block of terms, parsed as far as it has been asked for.
 *
 * <p>Neighbouring ids are of mixed kinds, an IRI and then its name, so a term borrows its prefix
 * from whichever of the terms shortly before it suits best.
 */
final class Block {
  /** Longer terms are stored apart, and their block holds only their length. */
  static final int MAX_INLINE_BYTES = 1000;

  static final int MAX_TERMS = 64;

  // A term's first byte: how many terms back its lender is, and two flags.
  static final int MAX_DISTANCE = 0x0f;
  static final int ID_GAP = 0x10;
  static final int STORED_APART = 0x20;

  private final Seeker seeker;
  private final Entry entry = new Entry();
  private final long[] ids = new long[MAX_TERMS];
  private final int[] lengths = new int[MAX_TERMS];
  private final short[] borrowed = new short[MAX_TERMS];
  private final short[] suffixStarts = new short[MAX_TERMS];
  private final byte[] lenders = new byte[MAX_TERMS];
  private final byte[] term = new byte[MAX_INLINE_BYTES];
  private long bound;
  private int parsed;

  Block(Seeker seeker) {
    this.seeker = seeker;
  }

  /** Becomes the first block whose bound is not below the id, and says whether there is one. */
  boolean load(long id) {
    bound = 0;
    parsed = 0;
    if (!entry.clear().writeOrdered(id).endKey().find(seeker, Space.TERMS)) {
      return false;
    }
    bound = entry.moveTo(0).readOrdered();
    return has(0);
  }

  /** Becomes the block in a sound entry. */
  void adopt(Entry stored) {
    parsed = 0;
    bound = entry.copy(stored).moveTo(0).readOrdered();
  }

  /** The block's key: no id in it is greater, and all in later blocks are. */
  long bound() {
    return bound;
  }

  /** Moves to the block of a term that must exist, and returns its index there. */
  int locate(long id) {
    int index = covers(id) || load(id) ? indexOf(id) : -1;
    if (index < 0) {
      throw Space.TERMS.damaged("term " + id + " is missing");
    }
    return index;
  }

  /** The index of an id in this block, or a negative number. */
  int indexOf(long id) {
    if (!covers(id)) {
      return -1;
    }
    // Without gaps, the index follows from the id.
    int index = (int) Math.min(id - ids[0], MAX_TERMS - 1);
    return has(index) && ids[index] == id ? index : Arrays.binarySearch(ids, 0, parsed, id);
  }

  /** Whether the block has a term at this index. */
  boolean has(int index) {
    while (parsed <= index && entry.position() < entry.length()) {
      parseUsual(index);
      if (parsed <= index && entry.position() < entry.length()) {
        parseNext();
      }
    }
    return index < parsed;
  }

  long id(int index) {
    return ids[index];
  }

  int length(int index) {
    return lengths[index];
  }

  /** An array that starts with the term. It is valid until the next call. */
  byte[] term(int index) {
    if (lengths[index] > MAX_INLINE_BYTES) {
      return LongTerms.read(seeker, ids[index], lengths[index]);
    }
    copyTerm(index, term, 0);
    return term;
  }

  Term decode(int index) {
    return TermCodec.decode(term(index), 0, lengths[index]);
  }

  /** Copies a term of inline length. */
  void copyTerm(int index, byte[] target, int offset) {
    for (int source = index, end = lengths[index]; end > 0; source = lenders[source]) {
      int start = borrowed[source];
      if (start < end) {
        System.arraycopy(entry.bytes(), suffixStarts[source], target, offset + start, end - start);
        end = start;
      }
    }
  }

  private boolean covers(long id) {
    return id <= bound && id >= ids[0];
  }

  /**
   * Parses on, up to an index, while terms have a lender, no gap and one-byte lengths. Most do, and
   * this loop is most of what decoding a term costs.
   */
  private void parseUsual(int last) {
    byte[] bytes = entry.bytes();
    int end = entry.length();
    int at = entry.position();
    int index = parsed;
    for (; index <= last && at < end; index++) {
      int distance = bytes[at];
      int prefix = bytes[at + 1];
      int suffix = bytes[at + 2];
      if (distance == 0 || distance > MAX_DISTANCE || (prefix | suffix) < 0) {
        break;
      }
      at += 3;
      note(index, ids[index - 1] + 1, distance, prefix, suffix, at);
      at += suffix;
    }
    parsed = index;
    entry.moveTo(at);
  }

  private void note(int index, long id, int distance, int prefix, int suffix, int suffixStart) {
    ids[index] = id;
    lenders[index] = (byte) (index - distance);
    borrowed[index] = (short) prefix;
    lengths[index] = prefix + suffix;
    suffixStarts[index] = (short) suffixStart;
  }

  private void parseNext() {
    int index = parsed++;
    int head = entry.readByte();
    int distance = head & MAX_DISTANCE;
    long gap = (head & ID_GAP) == 0 ? 0 : entry.readVarint();
    int prefix = distance == 0 ? 0 : (int) entry.readVarint();
    int suffix = (int) entry.readVarint();
    long id = (index == 0 ? 0 : ids[index - 1]) + 1 + gap;
    note(index, id, distance, prefix, suffix, entry.position());
    if ((head & STORED_APART) == 0) {
      entry.moveTo(entry.position() + suffix);
    }
  }
}
