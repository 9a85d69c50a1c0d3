package io.quadrille.conformance.faults;

import static io.quadrille.Vocabulary.SYSTEM_LABEL;
import static io.quadrille.Wildcard.ANY;
import static io.quadrille.Wildcard.NO_LABEL;

import io.quadrille.ClosedException;
import io.quadrille.Commit;
import io.quadrille.Cursor;
import io.quadrille.Literal;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.StorageException;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.IdCursor;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.Position;
import io.quadrille.spi.Probes;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.Snapshot;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Faults in a store's snapshots and in what they find. */
final class ReadFaults {
  private static final int PAGE = 100;

  private ReadFaults() {}

  static QuadStore with(Fault fault, QuadStore sound) {
    return switch (fault) {
      case READS_ONE_PAGE ->
          matching(sound, (state, pattern) -> state.match(pattern).stream().limit(PAGE));
      case LOSES_SELF_LOOPS ->
          matching(
              sound,
              (state, pattern) ->
                  state.match(pattern).stream()
                      .filter(quad -> !quad.subject().equals(pattern.object())));
      case HIDES_THE_SYSTEM_LABEL ->
          matching(
              sound,
              (state, pattern) ->
                  state.match(pattern).stream()
                      .filter(
                          quad -> pattern.label() != ANY || !SYSTEM_LABEL.equals(quad.label())));
      case NO_LABEL_MEANS_ANY -> matching(sound, ReadFaults::withNullForBoth);
      case CASE_BLIND_COLLATION -> matching(sound, ReadFaults::ignoringCase);
      case EMPTY_AFTER_CLOSE -> matching(sound, ReadFaults::emptyOnceClosed);
      case GHOST_NODES -> reading(sound, ReadFaults::trustingTheDictionary);
      case ONE_ESTIMATE_FOR_ALL -> reading(sound, ReadFaults::withoutStatistics);
      case MERGES_EQUAL_PROBES -> reading(sound, InList::new);
      case LATE_SNAPSHOT -> new LateSnapshots(sound);
      case SNAPSHOTS_OF_ONE_THREAD -> new ThreadBound(sound);
      case READERS_LOCK_OUT_WRITERS -> new ReadLocks(sound);
      case COMPACTS_UNDER_READERS -> new BlindCompactor(sound);
      // The others belong to the journal or the shared store, which have them already.
      default -> sound;
    };
  }

  private static QuadStore matching(
      QuadStore sound, BiFunction<Snapshot, QuadPattern, Stream<Quad>> how) {
    return new ForwardingStore(sound) {
      @Override
      Cursor<Quad> match(Snapshot state, QuadPattern pattern) {
        return Cursor.of(how.apply(state, pattern).iterator());
      }
    };
  }

  private static QuadStore reading(QuadStore sound, UnaryOperator<IdReader> how) {
    return new ForwardingStore(sound) {
      @Override
      IdReader ids(IdReader reader) {
        return how.apply(reader);
      }
    };
  }

  private static Stream<Quad> withNullForBoth(Snapshot state, QuadPattern pattern) {
    QuadPattern anyLabel = QuadPattern.of(pattern.subject(), pattern.predicate(), pattern.object());
    return state.match(pattern.label() == NO_LABEL ? anyLabel : pattern).stream();
  }

  private static Stream<Quad> ignoringCase(Snapshot state, QuadPattern pattern) {
    if (!(pattern.object() instanceof Literal)) {
      return state.match(pattern).stream();
    }
    return state
        .match(QuadPattern.of(pattern.subject(), pattern.predicate(), ANY, pattern.label()))
        .stream()
        .filter(quad -> quad.object().toString().equalsIgnoreCase(pattern.object().toString()));
  }

  private static Stream<Quad> emptyOnceClosed(Snapshot state, QuadPattern pattern) {
    try {
      return state.match(pattern).stream();
    } catch (ClosedException swallowed) {
      return Stream.empty();
    }
  }

  private static IdReader trustingTheDictionary(IdReader reader) {
    return new ForwardingReader(reader) {
      @Override
      public void retainNodes(long[] ids, int count) {}
    };
  }

  private static IdReader withoutStatistics(IdReader reader) {
    return new ForwardingReader(reader) {
      @Override
      public long estimate(long subject, long predicate, long object, long label) {
        return 1_000;
      }
    };
  }

  /** Asks for a batch of subjects as SQL's IN does, which takes a repeated value once. */
  private static final class InList extends ForwardingReader {
    InList(IdReader sound) {
      super(sound);
    }

    @Override
    public IdCursor scan(Probes probes) {
      if (!probes.varies(Position.SUBJECT)) {
        return super.scan(probes);
      }
      long[] distinct =
          IntStream.range(0, probes.size())
              .mapToLong(probe -> probes.id(Position.SUBJECT, probe))
              .distinct()
              .toArray();
      return super.scan(probes.varying(Position.SUBJECT, distinct, distinct.length));
    }
  }

  /** As a SQL transaction, which is fixed by its first statement. */
  private static final class LateSnapshots extends ForwardingStore {
    LateSnapshots(QuadStore sound) {
      super(sound);
    }

    @Override
    public Snapshot snapshot() {
      AtomicReference<Snapshot> state = new AtomicReference<>();
      return new View(() -> state.updateAndGet(fixed -> fixed == null ? sound.snapshot() : fixed));
    }
  }

  private static final class ThreadBound extends ForwardingStore {
    ThreadBound(QuadStore sound) {
      super(sound);
    }

    @Override
    public Snapshot snapshot() {
      Snapshot fixed = sound.snapshot();
      Thread owner = Thread.currentThread();
      return new View(
          () -> {
            if (!owner.equals(Thread.currentThread())) {
              throw new StorageException("The read transaction belongs to another thread");
            }
            return fixed;
          });
    }
  }

  /** As SQLite without its write-ahead log. */
  private static final class ReadLocks extends ForwardingStore {
    private final AtomicInteger cursors = new AtomicInteger();

    ReadLocks(QuadStore sound) {
      super(sound);
    }

    @Override
    Cursor<Quad> match(Snapshot state, QuadPattern pattern) {
      cursors.incrementAndGet();
      return Cursor.of(state.match(pattern), cursors::decrementAndGet);
    }

    @Override
    public Commit apply(ChangeSet changes) {
      if (cursors.get() > 0) {
        throw new StorageException("The database is locked");
      }
      return super.apply(changes);
    }
  }

  /** Drops all that the latest version does not need. */
  private static final class BlindCompactor extends ForwardingStore {
    private volatile Snapshot floor;

    BlindCompactor(QuadStore sound) {
      super(sound);
      floor = sound.snapshot();
    }

    @Override
    public void compact(Duration retention) {
      floor = sound.snapshot();
    }

    @Override
    Cursor<Quad> match(Snapshot state, QuadPattern pattern) {
      return Cursor.of(
          state.match(pattern).stream()
              .filter(
                  quad ->
                      state.version() >= floor.version()
                          || floor.match(QuadPattern.exactly(quad)).hasNext())
              .iterator());
    }
  }
}
