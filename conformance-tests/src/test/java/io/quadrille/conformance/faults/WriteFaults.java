package io.quadrille.conformance.faults;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;

import io.quadrille.Commit;
import io.quadrille.Literal;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Stats;
import io.quadrille.StorageException;
import io.quadrille.Term;
import io.quadrille.Vocabulary;
import io.quadrille.conformance.internal.data.Graphs;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.QuadSource;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.Snapshot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Faults in how a store commits. */
final class WriteFaults {
  private static final int KEY_CHARACTERS = 3_072;

  private WriteFaults() {}

  static QuadStore with(Fault fault, QuadStore sound) {
    return switch (fault) {
      case CANONICAL_NUMBERS -> rewritingObjects(sound, WriteFaults::canonical);
      case KEYS_OF_A_PREFIX -> rewritingObjects(sound, WriteFaults::truncated);
      case COUNTS_THE_REQUEST -> applying(sound, WriteFaults::countingTheRequest);
      case COMMITS_IN_TWO_PARTS -> applying(sound, WriteFaults::inTwoParts);
      case SWALLOWS_ERRORS -> applying(sound, WriteFaults::whatCanBeRead);
      case VERSION_FOR_EVERY_CALL -> applying(sound, WriteFaults::alwaysRaising);
      case INTERRUPT_CLOSES_THE_FILE -> applying(sound, WriteFaults::throughAChannel);
      case IGNORES_THE_DEMANDED_VERSION ->
          applying(
              sound,
              (store, changes) ->
                  store.writer().apply(ChangeSet.of(changes.additions(), changes.removals())));
      case REFERENCES_FROM_THE_REQUEST -> new RequestedReferences(sound);
      case TOMBSTONES_FOR_EVER -> new Tombstones(sound);
      case LEAKS_TERMS -> new LeakingDictionary(sound);
      case PREPARES_ON_A_REPLICA -> new PreparingOnAReplica(sound);
      case READS_FROM_A_REPLICA -> new ReadingFromAReplica(sound);
      case LOADS_AS_IT_READS -> new EagerLoader(sound);
      case LOADS_THROUGH_THE_HEAP -> new HeapLoader(sound);
      default -> ReadFaults.with(fault, sound);
    };
  }

  private static QuadStore applying(QuadStore sound, BiFunction<QuadStore, ChangeSet, Commit> how) {
    return new ForwardingStore(sound) {
      @Override
      public Commit apply(ChangeSet changes) {
        return how.apply(this.sound, changes);
      }
    };
  }

  private static QuadStore rewritingObjects(QuadStore sound, UnaryOperator<Term> rewrite) {
    Function<Iterable<Quad>, List<Quad>> rewritten =
        quads ->
            ForwardingStore.stream(quads)
                .map(
                    quad ->
                        new Quad(
                            quad.subject(),
                            quad.predicate(),
                            rewrite.apply(quad.object()),
                            quad.label()))
                .toList();
    return applying(
        sound,
        (store, changes) ->
            store
                .writer()
                .apply(
                    new ChangeSet(
                        rewritten.apply(changes.additions()),
                        rewritten.apply(changes.removals()),
                        changes.demandedVersion())));
  }

  private static Term canonical(Term term) {
    return term instanceof Literal number
            && number.datatype().equals(Vocabulary.XSD_INTEGER)
            && number.text().matches("[+-]?[0-9]{1,18}")
        ? literal(Long.parseLong(number.text()))
        : term;
  }

  private static Term truncated(Term term) {
    return term.text().length() > KEY_CHARACTERS
        ? literal(term.text().substring(0, KEY_CHARACTERS))
        : term;
  }

  private static Commit countingTheRequest(QuadStore store, ChangeSet changes) {
    return new Commit(
        store.writer().apply(changes).version(),
        ForwardingStore.stream(changes.additions()).count(),
        ForwardingStore.stream(changes.removals()).count());
  }

  private static Commit inTwoParts(QuadStore store, ChangeSet changes) {
    long removed = store.writer().apply(ForwardingStore.removing(changes.removals())).removed();
    Commit second = store.writer().apply(ForwardingStore.adding(changes.additions()));
    return new Commit(second.version(), second.added(), removed);
  }

  private static Commit whatCanBeRead(QuadStore store, ChangeSet changes) {
    List<Quad> additions = new ArrayList<>();
    try {
      changes.additions().forEach(additions::add);
    } catch (StorageException ignored) {
      // This is the fault.
    }
    return store
        .writer()
        .apply(new ChangeSet(additions, changes.removals(), changes.demandedVersion()));
  }

  private static Commit alwaysRaising(QuadStore store, ChangeSet changes) {
    Commit commit = store.writer().apply(changes);
    if (commit.changed()) {
      return commit;
    }
    List<Quad> tick = List.of(Quad.of(iri("tick"), iri("tick"), iri("tick")));
    store.writer().apply(ForwardingStore.adding(tick));
    return new Commit(store.writer().apply(ForwardingStore.removing(tick)).version(), 0, 0);
  }

  /** As a {@code FileChannel} does, for every thread that shares it. */
  private static Commit throughAChannel(QuadStore store, ChangeSet changes) {
    if (Thread.currentThread().isInterrupted()) {
      store.close();
    }
    return store.writer().apply(changes);
  }

  private static final class RequestedReferences extends ForwardingStore {
    private final Map<Term, Integer> references = new HashMap<>();

    RequestedReferences(QuadStore sound) {
      super(sound);
    }

    @Override
    public Commit apply(ChangeSet changes) {
      changes.additions().forEach(quad -> move(quad, 1));
      changes.removals().forEach(quad -> move(quad, -1));
      return super.apply(changes);
    }

    @Override
    Stats stats(Stats exact) {
      long nodes = references.values().stream().filter(count -> count > 0).count();
      return new Stats(exact.quads(), nodes, exact.version());
    }

    private void move(Quad quad, int by) {
      quad.terms().forEach(term -> references.merge(term, by, Integer::sum));
    }
  }

  private static final class Tombstones extends ForwardingStore {
    private final Set<Quad> buried = new HashSet<>();

    Tombstones(QuadStore sound) {
      super(sound);
    }

    @Override
    public Commit apply(ChangeSet changes) {
      changes.removals().forEach(buried::add);
      List<Quad> living =
          stream(changes.additions()).filter(quad -> !buried.contains(quad)).toList();
      return super.apply(new ChangeSet(living, changes.removals(), changes.demandedVersion()));
    }
  }

  /** Its answers are right, so only its own check can tell. */
  private static final class LeakingDictionary extends ForwardingStore {
    private final Set<Term> dictionary = new LinkedHashSet<>();

    LeakingDictionary(QuadStore sound) {
      super(sound);
    }

    @Override
    public Commit apply(ChangeSet changes) {
      changes.additions().forEach(quad -> dictionary.addAll(quad.terms()));
      return super.apply(changes);
    }

    @Override
    public void verify(Consumer<String> problems) {
      try (Snapshot latest = snapshot()) {
        Set<Term> used = Graphs.nodesOf(latest.match(QuadPattern.ALL).toList());
        dictionary.stream()
            .filter(term -> !used.contains(term))
            .forEach(term -> problems.accept("No quad uses " + term));
      }
    }
  }

  /** Keeps a replica, which is one commit behind until it catches up. */
  private static class Replicated extends ForwardingStore {
    private volatile Snapshot replica;

    Replicated(QuadStore sound) {
      super(sound);
      replica = sound.snapshot();
    }

    @Override
    public synchronized Commit apply(ChangeSet changes) {
      catchUp();
      return super.apply(changes);
    }

    void catchUp() {
      replica = sound.snapshot();
    }

    Snapshot replica() {
      Snapshot lagging = replica;
      return new View(() -> lagging) {
        @Override
        public void close() {}
      };
    }
  }

  private static final class PreparingOnAReplica extends Replicated {
    PreparingOnAReplica(QuadStore sound) {
      super(sound);
    }

    @Override
    public synchronized Commit apply(Function<Snapshot, ChangeSet> prepare) {
      Snapshot lagging = replica();
      catchUp();
      return apply(prepare.apply(lagging));
    }
  }

  private static final class ReadingFromAReplica extends Replicated {
    ReadingFromAReplica(QuadStore sound) {
      super(sound);
    }

    @Override
    public Snapshot snapshot() {
      return replica();
    }
  }

  private static final class EagerLoader extends ForwardingStore {
    EagerLoader(QuadStore sound) {
      super(sound);
    }

    @Override
    public Commit load(QuadSource source) {
      long[] added = {0};
      source.forEach(quad -> added[0] += apply(adding(List.of(quad))).added());
      return new Commit(apply(adding(List.of())).version(), added[0], 0);
    }
  }

  private static final class HeapLoader extends ForwardingStore {
    HeapLoader(QuadStore sound) {
      super(sound);
    }

    @Override
    public Commit load(QuadSource source) {
      List<Quad> all = new ArrayList<>();
      source.forEach(all::add);
      return apply(adding(new LinkedHashSet<>(all)));
    }
  }
}
