package io.quadrille.spi;

import io.quadrille.ConflictException;
import io.quadrille.Quad;
import java.util.OptionalLong;

/**
 * The net effect of a transaction. No quad occurs twice, within or across the two parts, so order
 * does not matter. Either part may be larger than the heap, and can be read repeatedly until the
 * write returns.
 *
 * @param additions quads that are to be present
 * @param removals quads that are to be absent
 * @param demandedVersion the version that the store must have
 */
public record ChangeSet(
    Iterable<Quad> additions, Iterable<Quad> removals, OptionalLong demandedVersion) {
  public static ChangeSet of(Iterable<Quad> additions, Iterable<Quad> removals) {
    return new ChangeSet(additions, removals, OptionalLong.empty());
  }

  public ChangeSet demanding(long version) {
    return new ChangeSet(additions, removals, OptionalLong.of(version));
  }

  /**
   * Checks the demanded version, if any. A writer calls this in its turn, before any change.
   *
   * @throws ConflictException if the store is at another version
   */
  public void checkVersion(long current) {
    if (demandedVersion.isPresent() && demandedVersion.getAsLong() != current) {
      throw new ConflictException(
          "The transaction demands version "
              + demandedVersion.getAsLong()
              + ", but the store is at version "
              + current);
    }
  }
}
