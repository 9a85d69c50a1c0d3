package io.quadrille.backend.nosql.internal.record;

import io.quadrille.spi.Position;

/**
 * A number for each position, by which a driver can spread the quads of one term over buckets. A
 * node counts the quads that have ever been placed under it, and a quad keeps the bucket that this
 * count gave it. A driver without buckets drops them.
 */
public record Places(long subject, long predicate, long object, long label) {
  public static final Places ZERO = new Places(0, 0, 0, 0);

  public long at(Position position) {
    return switch (position) {
      case SUBJECT -> subject;
      case PREDICATE -> predicate;
      case OBJECT -> object;
      case LABEL -> label;
    };
  }

  public Places with(Position position, long number) {
    return switch (position) {
      case SUBJECT -> new Places(number, predicate, object, label);
      case PREDICATE -> new Places(subject, number, object, label);
      case OBJECT -> new Places(subject, predicate, number, label);
      case LABEL -> new Places(subject, predicate, object, number);
    };
  }
}
