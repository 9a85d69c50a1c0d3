package io.quadrille.spi;

import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.spi.support.TermCodec;
import java.util.Arrays;

/**
 * Quads whose terms lie side by side in one array, each exactly as {@link TermCodec} encodes it, so
 * equal terms have equal bytes. The label of a quad that has none is empty.
 */
public final class QuadBatch {
  private static final int FULL_QUADS = 4096;
  private static final int FULL_BYTES = 1 << 18;
  private static final int TERMS = 4;

  private byte[] bytes = new byte[1024];
  // Term t of the batch lies from bounds[t] to bounds[t + 1].
  private int[] bounds = new int[16 * TERMS + 1];
  private int terms;
  private int length;

  public QuadBatch() {}

  /** The number of complete quads. */
  public int size() {
    return terms / TERMS;
  }

  /** Whether it is time to hand this batch on. It can still take more. */
  public boolean isFull() {
    return size() >= FULL_QUADS || length >= FULL_BYTES;
  }

  /** The encoded terms. Not a copy, and valid until the next change. */
  public byte[] bytes() {
    return bytes;
  }

  /** Where a term starts in {@link #bytes}. */
  public int offset(int quad, Position position) {
    return bounds[quad * TERMS + position.index()];
  }

  /** The length of a term; 0 for an absent label. */
  public int length(int quad, Position position) {
    int term = quad * TERMS + position.index();
    return bounds[term + 1] - bounds[term];
  }

  public Quad quad(int quad) {
    Term label = length(quad, Position.LABEL) == 0 ? null : term(quad, Position.LABEL);
    return new Quad(
        term(quad, Position.SUBJECT),
        term(quad, Position.PREDICATE),
        term(quad, Position.OBJECT),
        label);
  }

  /** Decodes a term that is present. */
  public Term term(int quad, Position position) {
    return TermCodec.decode(bytes, offset(quad, position), length(quad, position));
  }

  public void add(Quad quad) {
    for (Term term : quad.terms()) {
      byte[] encoded = TermCodec.encode(term);
      append(encoded, 0, encoded.length);
      endTerm();
    }
    if (quad.label() == null) {
      endTerm();
    }
  }

  /** Appends a byte to the term being written. */
  public void append(byte value) {
    makeRoom(1);
    bytes[length++] = value;
  }

  /** Appends bytes to the term being written. */
  public void append(byte[] source, int offset, int count) {
    makeRoom(count);
    System.arraycopy(source, offset, bytes, length, count);
    length += count;
  }

  /** Ends the term being written. Every fourth call completes a quad. */
  public void endTerm() {
    if (++terms == bounds.length) {
      bounds = Arrays.copyOf(bounds, terms * 2);
    }
    bounds[terms] = length;
  }

  /** Drops what was written since the last complete quad. */
  public void discardPartialQuad() {
    terms = size() * TERMS;
    length = bounds[terms];
  }

  public void clear() {
    terms = 0;
    length = 0;
    if (bytes.length > 4 * FULL_BYTES) {
      // One huge term must not pin its space for the rest of a load.
      bytes = new byte[FULL_BYTES];
    }
  }

  private void makeRoom(int count) {
    if (count > bytes.length - length) {
      bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(length, count), length + length / 2));
    }
  }
}
