package io.quadrille.backend.memory.internal.dictionary;

import io.quadrille.spi.support.SipHash;

/** Hashes an encoded term to a non-negative number. Equal hashes cost time, never correctness. */
public interface TermHash {
  /** Has a key that is drawn once for the process, so no input can be prepared to collide. */
  TermHash KEYED = from(SipHash.randomlyKeyed());

  int of(byte[] bytes, int offset, int length);

  static TermHash from(SipHash hash) {
    return (bytes, offset, length) -> (int) hash.of(bytes, offset, length) & Integer.MAX_VALUE;
  }
}
