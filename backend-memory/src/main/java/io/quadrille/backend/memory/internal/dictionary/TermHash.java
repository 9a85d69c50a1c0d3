package io.quadrille.backend.memory.internal.dictionary;

/** Hashes an encoded term to a non-negative number. Equal hashes cost time, never correctness. */
public interface TermHash {
  int of(byte[] bytes, int offset, int length);

  /** A hash with a secret key, so that nobody can prepare terms that collide. */
  static TermHash keyed() {
    return SipHash.RANDOMLY_KEYED;
  }
}
