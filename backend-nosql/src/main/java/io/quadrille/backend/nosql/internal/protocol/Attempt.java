package io.quadrille.backend.nosql.internal.protocol;

import io.quadrille.Stats;
import io.quadrille.backend.nosql.internal.record.Batches;
import io.quadrille.backend.nosql.internal.record.Head;
import io.quadrille.backend.nosql.internal.record.History;
import io.quadrille.backend.nosql.internal.record.Horizon;
import io.quadrille.backend.nosql.internal.record.Log;
import io.quadrille.backend.nosql.internal.record.QuadKey;
import io.quadrille.backend.nosql.internal.record.RecordDriver;
import io.quadrille.backend.nosql.internal.record.Tallies;
import io.quadrille.backend.nosql.internal.record.Tally;
import io.quadrille.spi.support.Hash;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One client's try at the next entry: it reads the current records, and logs their new states a
 * chunk at a time.
 *
 * <p>What it writes is harmless if it loses, and at any later time. Chunks are read only if the
 * head names them, placeholders stand for no record, and a span of history states what a record
 * held up to the base, which is true whoever wins.
 */
public final class Attempt {
  private static final int HELD_TERM_BYTES = 1 << 20;

  private final RecordDriver driver;
  private final Claim claim;
  private final Horizon base;
  private final long entry;
  private final long id = RandomIds.next();
  private Horizon outcome;
  private long chunks;
  private @Nullable Chunk lastChunk;

  // The chunk that is being filled, and what has to be stored before it.
  private Chunk chunk = Chunk.empty();
  private final List<History.Span> spans = new ArrayList<>();
  private final List<QuadKey> newQuads = new ArrayList<>();
  private final Map<Hash, byte[]> newTerms = new HashMap<>();
  private final Map<Hash, Long> reservedNodes = new HashMap<>();
  private long newTermBytes;

  Attempt(RecordDriver driver, Claim claim) {
    this.driver = driver;
    this.claim = claim;
    this.base = claim.head().outcome();
    this.entry = base.entry() + 1;
    this.outcome = new Horizon(entry, base.stats(), base.floor());
  }

  /** The state that this attempt starts from. */
  public View base() {
    return new View(driver, base);
  }

  /** The record of each key as of the base, blank if it has none. */
  public Map<QuadKey, Tally<QuadKey>> quads(Collection<QuadKey> keys) {
    return read(driver.quads(), keys);
  }

  public Map<Hash, Tally<Hash>> nodes(Collection<Hash> keys) {
    return read(driver.nodes(), keys);
  }

  /** Moves a record that was read from this attempt. Each is moved at most once. */
  public void moveQuad(Tally<QuadKey> before, Tally<QuadKey> after) {
    if (before.isBlank()) {
      newQuads.add(before.key());
    }
    remember(before, QuadKey::id);
    add(chunk.quads(), after.at(entry));
  }

  /** As {@link #moveQuad}. The term is asked for only if the node is new. */
  public void moveNode(Tally<Hash> before, Tally<Hash> after, Function<Hash, byte[]> terms) {
    if (before.isBlank()) {
      byte[] term = terms.apply(before.key());
      if (newTermBytes + term.length > HELD_TERM_BYTES) {
        reserveNodes();
      }
      newTerms.put(before.key(), term);
      newTermBytes += term.length;
    }
    remember(before, hash -> hash);
    add(chunk.nodes(), after.at(entry));
  }

  /** Sets the store's totals and version as of this entry. */
  public void reach(Stats stats) {
    outcome = new Horizon(entry, stats, outcome.floor());
  }

  /** Keeps other clients waiting during a step that may be long, and makes no call of its own. */
  public <T> T keepAliveDuring(Supplier<T> step) {
    return claim.renewDuring(step);
  }

  void raiseFloor(long floor) {
    outcome = new Horizon(entry, outcome.stats(), Math.max(floor, base.floor()));
  }

  void purgeQuad(Tally<QuadKey> dead) {
    add(chunk.purgedQuads(), dead);
  }

  void purgeNode(Tally<Hash> dead) {
    add(chunk.purgedNodes(), dead);
  }

  boolean isEmpty() {
    return chunks == 0
        && chunk.size() == 0
        && outcome.equals(new Horizon(entry, base.stats(), base.floor()));
  }

  /** Where no swap vouches for what was read, checks that none of it was purged meanwhile. */
  public void confirmReads() {
    if (driver.meta().horizon().floor() > base.entry()) {
      throw new Overtaken();
    }
  }

  /** Logs the chunk that is being filled. */
  void flush() {
    if (chunk.size() == 0) {
      return;
    }
    claim.renew();
    reserveNodes();
    incarnate(chunk.nodes(), reservedNodes);
    if (!newQuads.isEmpty()) {
      incarnate(chunk.quads(), driver.quads().reserve(List.copyOf(newQuads)));
    }
    if (!spans.isEmpty()) {
      driver.history().add(List.copyOf(spans));
    }
    chunk.write(driver.log(), new Log.Key(entry, id, chunks++));
    lastChunk = chunk;
    chunk = Chunk.empty();
    spans.clear();
    newQuads.clear();
    reservedNodes.clear();
  }

  Head headAfter(Head head) {
    return head.followedBy(id, chunks, outcome);
  }

  /** A logged chunk. Most entries have only one, which need not be read back. */
  @Nullable Chunk chunk(Log.Key key) {
    return key.part() == chunks - 1 ? lastChunk : Chunk.read(driver.log(), key);
  }

  private <K> Map<K, Tally<K>> read(Tallies<K> records, Collection<K> keys) {
    Map<K, Tally<K>> tallies = new HashMap<>();
    for (List<K> batch : Batches.of(keys)) {
      claim.renew();
      batch.forEach(key -> tallies.put(key, Tally.blank(key)));
      // Before the first entry there can be nothing but placeholders.
      for (Tally<K> stored : base.entry() == 0 ? List.<Tally<K>>of() : records.find(batch)) {
        if (stored.entry() > base.entry()) {
          throw new Overtaken();
        }
        tallies.put(stored.key(), stored);
      }
    }
    return tallies;
  }

  /** A state without a span counts as absent, so only live ones need one. */
  private <K> void remember(Tally<K> before, Function<K, Hash> ids) {
    if (before.isLive()) {
      spans.add(new History.Span(ids.apply(before.key()), before.entry(), entry, before.count()));
    }
  }

  private <K> void add(List<Tally<K>> part, Tally<K> tally) {
    part.add(tally);
    if (chunk.size() == RecordDriver.BATCH) {
      flush();
    }
  }

  private void reserveNodes() {
    if (!newTerms.isEmpty()) {
      claim.renew();
      reservedNodes.putAll(driver.nodes().reserve(entry, Map.copyOf(newTerms)));
      newTerms.clear();
      newTermBytes = 0;
    }
  }

  private static <K> void incarnate(List<Tally<K>> tallies, Map<K, Long> reserved) {
    tallies.replaceAll(
        tally -> tally.withIncarnation(reserved.getOrDefault(tally.key(), tally.incarnation())));
  }
}
