package io.quadrille.backend.nosql.internal.write;

import static java.util.Objects.requireNonNull;

import io.quadrille.Commit;
import io.quadrille.Cursor;
import io.quadrille.Stats;
import io.quadrille.backend.nosql.internal.protocol.Attempt;
import io.quadrille.backend.nosql.internal.protocol.State;
import io.quadrille.backend.nosql.internal.protocol.View;
import io.quadrille.backend.nosql.internal.record.QuadKey;
import io.quadrille.backend.nosql.internal.record.RecordDriver;
import io.quadrille.backend.nosql.internal.record.Selection;
import io.quadrille.backend.nosql.internal.record.Tally;
import io.quadrille.spi.support.AbstractCursor;
import io.quadrille.spi.support.Hash;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An attempt's base with small writes laid over it, in the heap. Only the net change is logged. */
final class Draft implements State {
  private static final int PREFETCHED_QUADS = 4 * RecordDriver.BATCH;
  private static final int FULL_TERM_BYTES = 4 << 20;

  private final Attempt attempt;
  private final View base;

  /** The records of the quads that the writes name, as of the base. */
  private final Map<QuadKey, Tally<QuadKey>> stored = new HashMap<>();

  /** The quads that differ from the base, and whether each is present now. */
  private final Map<QuadKey, Boolean> changed = new LinkedHashMap<>();

  private final Map<Hash, byte[]> terms = new HashMap<>();
  private long termBytes;
  private long version;

  Draft(Attempt attempt) {
    this.attempt = attempt;
    this.base = attempt.base();
    this.version = base.version();
  }

  /** Reads the records for several writes in one batch. */
  void prefetch(List<Work> coming) {
    Set<QuadKey> keys = new HashSet<>();
    for (Work work : coming) {
      if (work instanceof Staged staged && staged.isSmall() && keys.size() < PREFETCHED_QUADS) {
        staged.forEachBatch((quads, present) -> keys.addAll(quads));
      }
    }
    fetch(keys);
  }

  boolean isFull() {
    return stored.size() >= 2 * PREFETCHED_QUADS || termBytes >= FULL_TERM_BYTES;
  }

  Commit apply(Staged staged) {
    Map<QuadKey, Boolean> wanted = new LinkedHashMap<>();
    staged.forEachBatch((quads, present) -> quads.forEach(quad -> wanted.put(quad, present)));
    fetch(wanted.keySet());
    wanted.entrySet().removeIf(quad -> quad.getValue() == isPresent(quad.getKey()));
    wanted.forEach(
        (quad, present) -> {
          if (changed.remove(quad) == null) {
            changed.put(quad, present);
          }
        });
    long added = Collections.frequency(wanted.values(), true);
    if (added > 0) {
      staged.hashes().forEachTerm(terms::put);
      termBytes += staged.hashes().termBytes();
    }
    version += wanted.isEmpty() ? 0 : 1;
    return new Commit(version, added, wanted.size() - added);
  }

  /** Moves the attempt's records to this state. */
  void log(int bucketSize) {
    if (version > base.version()) {
      try (Moves moves = new Moves(attempt, bucketSize)) {
        changed.forEach((quad, present) -> moves.set(requireNonNull(stored.get(quad)), present));
        moves.finish(node -> requireNonNull(terms.get(node)), version);
      }
    }
  }

  @Override
  public Stats stats() {
    Set<Hash> touched = referenceChanges().keySet();
    long added = Collections.frequency(changed.values(), true);
    return new Stats(
        base.stats().quads() + added - (changed.size() - added),
        base.stats().nodes() + references(touched).size() - base.references(touched).size(),
        version);
  }

  @Override
  public long version() {
    return version;
  }

  @Override
  public Stats roughStats() {
    return base.stats();
  }

  @Override
  public Cursor<List<QuadKey>> quads(Selection selection) {
    List<QuadKey> added =
        changed.keySet().stream().filter(selection::takes).filter(this::isPresent).toList();
    return overlay(added, base.quads(selection), changed.keySet());
  }

  @Override
  public Cursor<List<Hash>> nodes() {
    Set<Hash> touched = referenceChanges().keySet();
    return overlay(List.copyOf(references(touched).keySet()), base.nodes(), touched);
  }

  @Override
  public Map<Hash, Long> references(Collection<Hash> nodes) {
    Map<Hash, Long> references = new HashMap<>(base.references(nodes));
    Map<Hash, Long> changes = referenceChanges();
    nodes.forEach(node -> references.merge(node, changes.getOrDefault(node, 0L), Long::sum));
    references.values().removeIf(count -> count <= 0);
    return references;
  }

  @Override
  public Map<Hash, byte[]> shortTerms(Collection<Hash> nodes) {
    Map<Hash, byte[]> found =
        new HashMap<>(base.shortTerms(nodes.stream().filter(n -> !terms.containsKey(n)).toList()));
    nodes.forEach(node -> found.computeIfAbsent(node, terms::get));
    return found;
  }

  @Override
  public byte @Nullable [] longTerm(Hash node) {
    return base.longTerm(node);
  }

  private void fetch(Set<QuadKey> keys) {
    stored.putAll(attempt.quads(keys.stream().filter(key -> !stored.containsKey(key)).toList()));
  }

  private boolean isPresent(QuadKey quad) {
    return changed.getOrDefault(quad, requireNonNull(stored.get(quad)).isLive());
  }

  private Map<Hash, Long> referenceChanges() {
    Map<Hash, Long> changes = new HashMap<>();
    changed.forEach(
        (quad, present) ->
            quad.nodes().forEach(node -> changes.merge(node, present ? 1L : -1L, Long::sum)));
    return changes;
  }

  /** The draft's own keys, and then those of the base that it has not touched. */
  private static <K> Cursor<List<K>> overlay(List<K> own, Cursor<List<K>> below, Set<K> touched) {
    return new AbstractCursor<>() {
      private boolean started;

      @Override
      protected @Nullable List<K> fetch() {
        if (!started) {
          started = true;
          return own;
        }
        return below.hasNext()
            ? below.next().stream().filter(key -> !touched.contains(key)).toList()
            : null;
      }

      @Override
      protected void release() {
        below.close();
      }
    };
  }
}
