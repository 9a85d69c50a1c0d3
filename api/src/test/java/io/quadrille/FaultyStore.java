package io.quadrille;

import io.quadrille.spi.Budget;
import io.quadrille.spi.Capabilities;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.QuadWriter;
import io.quadrille.spi.Snapshot;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A sound store whose answers a test can falsify. */
final class FaultyStore implements QuadStore {
  private final ListBackend sound = new ListBackend();
  final List<Duration> compactions = new ArrayList<>();
  BiFunction<QuadPattern, Stream<Quad>, Stream<Quad>> answers = (asked, quads) -> quads;
  UnaryOperator<Stats> totals = UnaryOperator.identity();
  UnaryOperator<Term> decoded = UnaryOperator.identity();
  List<String> problems = List.of();

  /** A term that only the list of nodes has. */
  Term ghost;

  @Override
  public Capabilities capabilities() {
    return sound.capabilities();
  }

  @Override
  public Snapshot snapshot() {
    return new Falsified(sound.snapshot());
  }

  @Override
  public QuadWriter writer() {
    return sound;
  }

  @Override
  public void verify(Consumer<String> found) {
    problems.forEach(found);
  }

  @Override
  public void compact(Duration retention) {
    compactions.add(retention);
  }

  @Override
  public void close() {}

  private final class Falsified implements Snapshot {
    private final Snapshot truth;
    private boolean listingNodes;

    Falsified(Snapshot truth) {
      this.truth = truth;
    }

    @Override
    public long version() {
      return truth.version();
    }

    @Override
    public Cursor<Quad> match(QuadPattern pattern) {
      Stream<Quad> quads = answers.apply(pattern, truth.match(pattern).stream());
      if (listingNodes && ghost != null) {
        quads = Stream.concat(quads, Stream.of(Quad.of(ghost, ghost, ghost)));
      }
      return Cursor.of(quads.iterator());
    }

    @Override
    public Stats stats() {
      return totals.apply(Snapshot.super.stats());
    }

    @Override
    public IdReader ids(Budget budget) {
      IdReader reader = Snapshot.super.ids(budget);
      return (IdReader)
          Proxy.newProxyInstance(
              getClass().getClassLoader(),
              new Class<?>[] {IdReader.class},
              (proxy, method, arguments) -> {
                listingNodes = method.getName().equals("nodes");
                try {
                  Object result = method.invoke(reader, arguments);
                  return result instanceof Term[] terms
                      ? Arrays.stream(terms).map(decoded).toArray(Term[]::new)
                      : result;
                } catch (InvocationTargetException e) {
                  throw e.getCause();
                }
              });
    }

    @Override
    public void close() {}
  }
}
