package io.quadrille.backend.sql.internal.read;

import io.quadrille.Cursor;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Stats;
import io.quadrille.Vocabulary;
import io.quadrille.backend.sql.internal.connection.Caller;
import io.quadrille.backend.sql.internal.connection.HashStream;
import io.quadrille.backend.sql.internal.connection.Link;
import io.quadrille.backend.sql.internal.connection.Lookups;
import io.quadrille.backend.sql.internal.table.Meta;
import io.quadrille.spi.Budget;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.Snapshot;
import java.util.Collections;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/** One state of the tables, as a transaction sees it. Others may share that transaction. */
final class SqlSnapshot implements Snapshot {
  private final Reads reads;
  private final Link link;
  private final Meta meta;
  private final BooleanSupplier storeClosed;
  private final Runnable release;
  private final AtomicBoolean closed = new AtomicBoolean();
  private final Set<HashStream> streams = ConcurrentHashMap.newKeySet();

  SqlSnapshot(Reads reads, Link link, Meta meta, BooleanSupplier storeClosed, Runnable release) {
    this.reads = reads;
    this.link = link;
    this.meta = meta;
    this.storeClosed = storeClosed;
    this.release = release;
  }

  @Override
  public long version() {
    return meta.version();
  }

  @Override
  public Stats stats() {
    lookups(Budget.unlimited()).caller().check();
    return meta.stats();
  }

  @Override
  public Cursor<Quad> match(QuadPattern pattern) {
    Lookups lookups = lookups(Budget.unlimited());
    lookups.caller().check();
    if (pattern.label().equals(Vocabulary.SYSTEM_LABEL) && !meta.mayHaveSystemLabel()) {
      return Cursor.of(Collections.emptyIterator());
    }
    return new MatchCursor(lookups, reads.terms(), pattern);
  }

  @Override
  public IdReader ids(Budget budget) {
    Lookups lookups = lookups(budget);
    return reads.pushdown()
        ? new JoiningSqlReader(lookups, reads.terms(), meta.stats(), streams)
        : new SqlReader(lookups, reads.terms(), meta.stats(), streams);
  }

  @Override
  public void close() {
    if (!closed.getAndSet(true)) {
      try {
        streams.forEach(HashStream::close);
      } finally {
        release.run();
      }
    }
  }

  private Lookups lookups(Budget budget) {
    return new Lookups(link, new Caller(budget, () -> closed.get() || storeClosed.getAsBoolean()));
  }
}
