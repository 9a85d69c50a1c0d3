package io.quadrille.conformance;

import static io.quadrille.Term.literal;
import static io.quadrille.Wildcard.NO_LABEL;

import io.quadrille.Commit;
import io.quadrille.Cursor;
import io.quadrille.Literal;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.StoreConfig;
import io.quadrille.Term;
import io.quadrille.conformance.model.ModelBackend;
import io.quadrille.spi.Backend;
import io.quadrille.spi.Capabilities;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.QuadWriter;
import io.quadrille.spi.Snapshot;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** The model backend with one fault, which the URL names: {@code broken:LATE_SNAPSHOT}. */
public final class BrokenBackend implements Backend {
  enum Fault {
    NONE,
    NO_LABEL_MATCHES_ANY,
    LATE_SNAPSHOT,
    COUNTS_THE_REQUEST,
    IGNORES_DEMANDED_VERSION,
    COMMITS_IN_TWO_PARTS,
    FOLDS_CASE,
    CUTS_AT_A_THOUSAND,
    LOSES_SELF_LOOPS
  }

  @Override
  public List<String> schemes() {
    return List.of("broken");
  }

  @Override
  public QuadStore open(StoreConfig config) {
    return new Store(new ModelBackend().open(config), Fault.valueOf(config.location()));
  }

  private record Store(QuadStore sound, Fault fault) implements QuadStore, QuadWriter {
    @Override
    public Capabilities capabilities() {
      return sound.capabilities();
    }

    @Override
    public Snapshot snapshot() {
      Snapshot fixed = sound.snapshot();
      return new View(fault == Fault.LATE_SNAPSHOT ? sound::snapshot : () -> fixed, fault);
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
    public Commit apply(ChangeSet changes) {
      QuadWriter writer = sound.writer();
      return switch (fault) {
        case COUNTS_THE_REQUEST ->
            new Commit(
                writer.apply(changes).version(),
                stream(changes.additions()).count(),
                stream(changes.removals()).count());
        case IGNORES_DEMANDED_VERSION ->
            writer.apply(ChangeSet.of(changes.additions(), changes.removals()));
        case COMMITS_IN_TWO_PARTS -> {
          long removed = writer.apply(ChangeSet.of(List.of(), changes.removals())).removed();
          Commit second = writer.apply(ChangeSet.of(changes.additions(), List.of()));
          yield new Commit(second.version(), second.added(), removed);
        }
        case FOLDS_CASE ->
            writer.apply(
                ChangeSet.of(
                    stream(changes.additions()).map(Store::folded).toList(), changes.removals()));
        default -> writer.apply(changes);
      };
    }

    @Override
    public void close() {
      sound.close();
    }

    private static Quad folded(Quad quad) {
      Term object =
          quad.object() instanceof Literal text && text.isPlain()
              ? literal(text.text().toLowerCase(Locale.ROOT))
              : quad.object();
      return new Quad(quad.subject(), quad.predicate(), object, quad.label());
    }

    private static Stream<Quad> stream(Iterable<Quad> quads) {
      return StreamSupport.stream(quads.spliterator(), false);
    }
  }

  private record View(Supplier<Snapshot> state, Fault fault) implements Snapshot {
    @Override
    public long version() {
      return state.get().version();
    }

    @Override
    public Cursor<Quad> match(QuadPattern pattern) {
      boolean widened = fault == Fault.NO_LABEL_MATCHES_ANY && pattern.label() == NO_LABEL;
      QuadPattern asked =
          widened
              ? QuadPattern.of(pattern.subject(), pattern.predicate(), pattern.object())
              : pattern;
      return Cursor.of(
          state.get().match(asked).stream()
              .filter(
                  quad ->
                      fault != Fault.LOSES_SELF_LOOPS || !quad.subject().equals(pattern.object()))
              .limit(fault == Fault.CUTS_AT_A_THOUSAND ? 1_000 : Long.MAX_VALUE)
              .iterator());
    }

    @Override
    public void close() {
      state.get().close();
    }
  }
}
