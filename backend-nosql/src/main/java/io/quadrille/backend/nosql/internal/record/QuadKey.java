package io.quadrille.backend.nosql.internal.record;

import io.quadrille.spi.Position;
import io.quadrille.spi.support.Hash;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Function;

/** A quad as the hashes of its terms. Without a label, that is {@link Hash#NO_LABEL}. */
public record QuadKey(Hash subject, Hash predicate, Hash object, Hash label) {
  public static final int BYTES = 4 * Hash.BYTES;

  public static QuadKey of(Function<Position, Hash> hashes) {
    return new QuadKey(
        hashes.apply(Position.SUBJECT),
        hashes.apply(Position.PREDICATE),
        hashes.apply(Position.OBJECT),
        hashes.apply(Position.LABEL));
  }

  /** The key of four hashes in the order of the positions. */
  public static QuadKey of(List<Hash> hashes) {
    return of(position -> hashes.get(position.index()));
  }

  /** Reads what {@link #putInto} wrote. */
  public static QuadKey read(ByteBuffer in) {
    return new QuadKey(Hash.read(in), Hash.read(in), Hash.read(in), Hash.read(in));
  }

  public Hash at(Position position) {
    return switch (position) {
      case SUBJECT -> subject;
      case PREDICATE -> predicate;
      case OBJECT -> object;
      case LABEL -> label;
    };
  }

  /** The hash of each term, as often as the quad has it. */
  public List<Hash> nodes() {
    return label.isTerm()
        ? List.of(subject, predicate, object, label)
        : List.of(subject, predicate, object);
  }

  /** One hash for the whole quad. No term's encoding starts with 0, so it is never a node's. */
  public Hash id() {
    return Hash.ofBytes(putInto(ByteBuffer.allocate(1 + BYTES).put((byte) 0)).array());
  }

  public ByteBuffer putInto(ByteBuffer out) {
    Position.ALL.forEach(position -> at(position).putInto(out));
    return out;
  }

  @Override
  public String toString() {
    return nodes().toString();
  }
}
