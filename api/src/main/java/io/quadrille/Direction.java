package io.quadrille;

/** Which way a quad may be crossed. */
public enum Direction {
  /** From subject to object. */
  OUT,
  /** From object to subject. */
  IN,
  /** Either way. */
  BOTH;

  public Direction reversed() {
    return switch (this) {
      case OUT -> IN;
      case IN -> OUT;
      case BOTH -> BOTH;
    };
  }
}
