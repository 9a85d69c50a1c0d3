package io.quadrille.backend.sql.internal.read;

import io.quadrille.Stats;
import io.quadrille.backend.sql.internal.connection.HashStream;
import io.quadrille.backend.sql.internal.connection.Lookups;
import io.quadrille.spi.JoinOffer;
import io.quadrille.spi.JoiningReader;
import io.quadrille.spi.PushedJoin;
import java.util.Optional;
import java.util.Set;

/** The fast level with pushdown. */
final class JoiningSqlReader extends SqlReader implements JoiningReader {
  JoiningSqlReader(Lookups lookups, Terms terms, Stats stats, Set<HashStream> snapshotStreams) {
    super(lookups, terms, stats, snapshotStreams);
  }

  @Override
  public Optional<PushedJoin> pushDown(JoinOffer offer) {
    return SqlJoin.take(this, offer);
  }
}
