package io.quadrille.backend.nosql.internal.protocol;

import java.security.SecureRandom;

/** Ids that no two clients choose alike, even if they were started from one image. */
public final class RandomIds {
  private static final SecureRandom RANDOM = new SecureRandom();

  private RandomIds() {}

  /** Never 0, which stands for none. */
  public static long next() {
    return RANDOM.nextLong(1, Long.MAX_VALUE);
  }
}
