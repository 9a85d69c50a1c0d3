package io.quadrille.examples.backend;

import io.quadrille.ClosedException;
import io.quadrille.Commit;
import io.quadrille.Cursor;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Slot;
import io.quadrille.StoreConfig;
import io.quadrille.Term;
import io.quadrille.spi.Backend;
import io.quadrille.spi.Capabilities;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.QuadWriter;
import io.quadrille.spi.Snapshot;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;

/** Serves {@code cow:}, a store in the heap that copies its set of quads for each commit. */
@NullMarked
public final class CopyOnWriteBackend implements Backend {
  public CopyOnWriteBackend() {}

  @Override
  public List<String> schemes() {
    return List.of("cow");
  }

  @Override
  public QuadStore open(StoreConfig config) {
    return new Store();
  }

  private static final class Store implements QuadStore, QuadWriter {
    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile State latest = new State(0, Set.of(), new HashMap<>());

    @Override
    public Capabilities capabilities() {
      return Capabilities.MINIMAL;
    }

    @Override
    public Snapshot snapshot() {
      checkOpen(closed);
      return new View(latest, closed, new AtomicBoolean());
    }

    @Override
    public QuadWriter writer() {
      return this;
    }

    @Override
    public QuadStore store() {
      return this;
    }

    @Override
    public synchronized Commit apply(ChangeSet changes) {
      checkOpen(closed);
      changes.checkVersion(latest.version());
      Set<Quad> quads = new HashSet<>(latest.quads());
      changes.removals().forEach(quads::remove);
      int kept = quads.size();
      changes.additions().forEach(quads::add);
      int added = quads.size() - kept;
      int removed = latest.quads().size() - kept;
      if (added + removed > 0) {
        latest = new State(latest.version() + 1, quads, new HashMap<>());
      }
      return new Commit(latest.version(), added, removed);
    }

    @Override
    public synchronized void close() {
      closed.set(true);
    }
  }

  /** One version of the data. Its quads never change, and the first read indexes them by term. */
  private record State(long version, Set<Quad> quads, Map<Slot, List<Quad>> index) {
    synchronized Collection<Quad> candidates(QuadPattern pattern) {
      if (index.isEmpty()) {
        for (Quad quad : quads) {
          for (Slot term : new HashSet<>(quad.terms())) {
            index.computeIfAbsent(term, unused -> new ArrayList<>()).add(quad);
          }
        }
      }
      Collection<Quad> fewest = quads;
      for (Slot slot : pattern.slots()) {
        Collection<Quad> uses = slot instanceof Term ? index.getOrDefault(slot, List.of()) : quads;
        fewest = uses.size() < fewest.size() ? uses : fewest;
      }
      return fewest;
    }
  }

  private record View(State state, AtomicBoolean storeClosed, AtomicBoolean closed)
      implements Snapshot {
    @Override
    public long version() {
      return state.version();
    }

    @Override
    public Cursor<Quad> match(QuadPattern pattern) {
      checkOpen(storeClosed, closed);
      Stream<Quad> quads = state.candidates(pattern).stream().filter(pattern::matches);
      return Cursor.of(quads.peek(quad -> checkOpen(storeClosed, closed)).iterator());
    }

    @Override
    public void close() {
      closed.set(true);
    }
  }

  private static void checkOpen(AtomicBoolean... closed) {
    for (AtomicBoolean flag : closed) {
      if (flag.get()) {
        throw new ClosedException("The store or its snapshot is closed");
      }
    }
  }
}
