package io.quadrille.spi;

import io.quadrille.spi.support.TermCodec;

/**
 * Facts about a store that both the engine and the conformance kit read. None of them switches off
 * a part of the contract.
 */
public final class Capabilities {
  private static final int LEAST_TERM_LIMIT = 1 << 20;

  /** Not durable, held by one process, with terms of up to 1 MiB. */
  public static final Capabilities MINIMAL = new Capabilities(false, false, LEAST_TERM_LIMIT);

  private final boolean durable;
  private final boolean shared;
  private final int maxTermBytes;

  private Capabilities(boolean durable, boolean shared, int maxTermBytes) {
    this.durable = durable;
    this.shared = shared;
    this.maxTermBytes = maxTermBytes;
  }

  /** Whether a commit that returned outlives the process. */
  public boolean isDurable() {
    return durable;
  }

  /** Whether several processes may have the store open at once. */
  public boolean isShared() {
    return shared;
  }

  /** The size of the largest term, as {@link TermCodec} encodes it. */
  public int maxTermBytes() {
    return maxTermBytes;
  }

  public Capabilities durable() {
    return new Capabilities(true, shared, maxTermBytes);
  }

  public Capabilities shared() {
    return new Capabilities(durable, true, maxTermBytes);
  }

  /** Sets the size of the largest term, which is 1 MiB or more. */
  public Capabilities withMaxTermBytes(int bytes) {
    if (bytes < LEAST_TERM_LIMIT) {
      throw new IllegalArgumentException(
          "A store must take terms of 1 MiB, not only " + bytes + " bytes");
    }
    return new Capabilities(durable, shared, bytes);
  }

  @Override
  public String toString() {
    return "durable=" + durable + ", shared=" + shared + ", maxTermBytes=" + maxTermBytes;
  }
}
