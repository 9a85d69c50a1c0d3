package io.quadrille.backend.nosql.internal.protocol;

import static java.util.Objects.requireNonNull;

import io.quadrille.Cursor;
import io.quadrille.Stats;
import io.quadrille.StorageException;
import io.quadrille.backend.nosql.internal.record.Batches;
import io.quadrille.backend.nosql.internal.record.History;
import io.quadrille.backend.nosql.internal.record.Horizon;
import io.quadrille.backend.nosql.internal.record.QuadKey;
import io.quadrille.backend.nosql.internal.record.RecordDriver;
import io.quadrille.backend.nosql.internal.record.Selection;
import io.quadrille.backend.nosql.internal.record.Tally;
import io.quadrille.spi.support.AbstractCursor;
import io.quadrille.spi.support.Hash;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A store as of one applied entry. It holds nothing in the database.
 *
 * <p>A record that no later entry has moved speaks for itself, and history speaks for the others.
 * Compaction raises the floor before it drops anything, so a batch is whole if the floor, read
 * after it, has not passed this entry.
 */
public final class View implements State {
  private final RecordDriver driver;
  private final Horizon horizon;

  View(RecordDriver driver, Horizon horizon) {
    this.driver = driver;
    this.horizon = horizon;
  }

  public long entry() {
    return horizon.entry();
  }

  long floor() {
    return horizon.floor();
  }

  @Override
  public Stats stats() {
    return horizon.stats();
  }

  @Override
  public long version() {
    return stats().version();
  }

  @Override
  public Stats roughStats() {
    return stats();
  }

  @Override
  public Cursor<List<QuadKey>> quads(Selection selection) {
    return live(driver.quads().scan(selection), selection::takes, QuadKey::id);
  }

  @Override
  public Cursor<List<Hash>> nodes() {
    return live(driver.nodes().all(), node -> true, node -> node);
  }

  @Override
  public Map<Hash, Long> references(Collection<Hash> nodes) {
    Map<Hash, Long> references = new HashMap<>();
    for (List<Hash> batch : Batches.of(nodes)) {
      references.putAll(counts(driver.nodes().find(batch), node -> node));
    }
    return references;
  }

  @Override
  public Map<Hash, byte[]> shortTerms(Collection<Hash> nodes) {
    Map<Hash, byte[]> terms = new HashMap<>();
    Batches.of(nodes).forEach(batch -> terms.putAll(driver.nodes().shortTerms(batch)));
    return terms;
  }

  @Override
  public byte @Nullable [] longTerm(Hash node) {
    byte[] term = driver.nodes().longTerm(node);
    if (term == null) {
      checkFloor();
    }
    return term;
  }

  private <K> Cursor<List<K>> live(
      Cursor<Tally<K>> records, Predicate<K> wanted, Function<K, Hash> ids) {
    return new AbstractCursor<>() {
      private boolean ended;

      @Override
      protected @Nullable List<K> fetch() {
        if (ended) {
          return null;
        }
        List<Tally<K>> batch = Batches.next(records);
        // The end is an answer too, so it has to be found before the floor is checked.
        ended = batch.size() < RecordDriver.BATCH;
        batch.removeIf(tally -> !wanted.test(tally.key()));
        return List.copyOf(counts(batch, ids).keySet());
      }

      @Override
      protected void release() {
        records.close();
      }
    };
  }

  /** The counts, as of this entry, of those records that were live then. */
  private <K> Map<K, Long> counts(List<Tally<K>> tallies, Function<K, Hash> ids) {
    Map<K, Long> counts = new LinkedHashMap<>();
    Map<Hash, K> moved = new HashMap<>();
    Map<Hash, Long> lastMoves = new HashMap<>();
    for (Tally<K> tally : tallies) {
      if (tally.entry() <= entry()) {
        if (tally.isLive()) {
          counts.put(tally.key(), tally.count());
        }
      } else if (tally.added() + tally.deleted() > 1) {
        // A record that has moved only once did not exist before.
        Hash id = ids.apply(tally.key());
        moved.put(id, tally.key());
        lastMoves.put(id, tally.entry());
      }
    }
    if (!moved.isEmpty()) {
      for (History.Span span : driver.history().covering(entry(), lastMoves)) {
        counts.put(requireNonNull(moved.get(span.id())), span.count());
      }
    }
    checkFloor();
    return counts;
  }

  private void checkFloor() {
    if (driver.meta().horizon().floor() > entry()) {
      throw new StorageException(
          "The snapshot of version %d is too old: another client has compacted %s. Open a new one, or compact with a longer retention"
              .formatted(version(), driver.name()));
    }
  }
}
