package io.quadrille.conformance.internal.history;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static io.quadrille.Wildcard.ANY;
import static io.quadrille.conformance.internal.harness.Checks.assertKeeps;
import static io.quadrille.conformance.internal.harness.Checks.assertVerifies;

import io.quadrille.Commit;
import io.quadrille.Graph;
import io.quadrille.GraphSnapshot;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Term;
import io.quadrille.conformance.internal.data.Notation;
import io.quadrille.conformance.internal.harness.Fixture;
import io.quadrille.conformance.internal.harness.Task;
import io.quadrille.spi.QuadSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Threads that update a few keys at once and record what they see, for {@link Timeline} to judge.
 *
 * <p>An update reads all quads of two keys, and replaces the value of one or both with a number
 * that is never used again. In most rounds the writers wait for each other after their first reads,
 * so that they collide on a fast store as surely as on a slow one.
 */
public final class Race {
  private static final List<Term> KEYS = Notation.terms("x y z");
  private static final Term VALUE = iri("value");
  private static final int WRITERS = 3;

  /**
   * With no keys to write, it loads a quad of the first key to read, which is a phantom to others.
   */
  private record Move(List<Term> reads, List<Term> writes, long number, boolean inStep) {}

  private final Set<Event> events = ConcurrentHashMap.newKeySet();
  private final AtomicLong known = new AtomicLong();
  private final Phaser allHaveRead = new Phaser(WRITERS);

  private Race() {}

  /** Races so many rounds on an empty store. If it is shared, each writer opens it for itself. */
  public static void check(Fixture fixture, Random random, int rounds) {
    fixture.startAfresh();
    boolean shared = fixture.store().capabilities().isShared();
    List<Graph> own = new ArrayList<>();
    try {
      while (shared && own.size() < WRITERS - 1) {
        own.add(Graph.open(fixture.config()));
      }
      check(fixture, plan(random, rounds), own, graph -> {});
    } finally {
      own.forEach(Graph::close);
    }
  }

  /** Races on one graph, to which the reader also does a chore, once for each round at most. */
  public static void check(Fixture fixture, Random random, int rounds, Consumer<Graph> chore) {
    fixture.startAfresh();
    check(fixture, plan(random, rounds), List.of(), chore);
  }

  private static void check(
      Fixture fixture, List<List<Move>> plan, List<Graph> others, Consumer<Graph> chore) {
    long start = fixture.version();
    Race race = new Race();
    race.run(plan, Stream.concat(Stream.of(fixture.graph()), others.stream()).toList(), chore);
    Set<Quad> end = Timeline.check(start, race.events);
    assertVerifies(end, fixture.graph());
    assertKeeps(end, fixture);
  }

  /** For each round, a move for each writer. */
  private static List<List<Move>> plan(Random random, int rounds) {
    List<List<Move>> plan = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      boolean inStep = random.nextInt(4) > 0;
      List<Move> moves = new ArrayList<>();
      for (int writer = 0; writer < WRITERS; writer++) {
        List<Term> keys = new ArrayList<>(KEYS);
        Collections.shuffle(keys, random);
        int written = random.nextInt(8) == 0 ? 0 : 1 + random.nextInt(2);
        moves.add(
            new Move(
                keys.subList(0, 2),
                keys.subList(0, written),
                (long) round * WRITERS + writer,
                inStep));
      }
      plan.add(moves);
    }
    return plan;
  }

  // Four threads, since a store need not allow more open versions than that.
  private void run(List<List<Move>> plan, List<Graph> graphs, Consumer<Graph> chore) {
    CountDownLatch writing = new CountDownLatch(WRITERS);
    AtomicInteger begun = new AtomicInteger(1);
    Task.together(
        WRITERS + 1,
        thread -> {
          Graph graph = graphs.get(thread % graphs.size());
          if (thread == WRITERS) {
            int chores = 0;
            do {
              if (chores < begun.get()) {
                chores++;
                chore.accept(graph);
              }
              look(graph);
            } while (writing.getCount() > 0);
            return;
          }
          try {
            for (int round = 0; round < plan.size(); round++) {
              begun.accumulateAndGet(round + 1, Math::max);
              write(graph, plan.get(round).get(thread));
              look(graph);
            }
          } finally {
            // A writer that has failed must not leave the others waiting.
            allHaveRead.arriveAndDeregister();
            writing.countDown();
          }
        });
  }

  private void write(Graph graph, Move move) {
    long before = known.get();
    if (move.writes().isEmpty()) {
      List<Quad> note = List.of(Quad.of(move.reads().get(0), iri("note"), literal(move.number())));
      keepStep(move);
      long version = graph.load(QuadSource.of(note)).version();
      record(new Event.Wrote(version, before, List.of(), Set.of(), List.of(), note));
      return;
    }
    List<Quad> added =
        move.writes().stream().map(key -> Quad.of(key, VALUE, literal(move.number()))).toList();
    List<Set<Quad>> runs = new ArrayList<>();
    Commit commit =
        graph.update(
            update -> {
              Set<Quad> read = new LinkedHashSet<>();
              move.reads().forEach(key -> update.quads(about(key)).forEach(read::add));
              runs.add(read);
              replaced(move, read).forEach(update::remove);
              added.forEach(update::add);
              if (runs.size() == 1) {
                keepStep(move);
              }
            });
    Set<Quad> read = runs.get(runs.size() - 1);
    record(
        new Event.Wrote(commit.version(), before, move.reads(), read, replaced(move, read), added));
  }

  private void keepStep(Move move) {
    if (move.inStep()) {
      allHaveRead.arriveAndAwaitAdvance();
    }
  }

  /** Reads key by key, so that a snapshot which moves between two reads shows. */
  private void look(Graph graph) {
    long before = known.get();
    try (GraphSnapshot snapshot = graph.snapshot()) {
      Set<Quad> quads = new LinkedHashSet<>();
      long version = snapshot.version();
      KEYS.forEach(key -> snapshot.quads(about(key)).forEach(quads::add));
      record(new Event.Saw(version, before, quads));
    }
  }

  private void record(Event event) {
    events.add(event);
    known.accumulateAndGet(event.version(), Math::max);
  }

  private static List<Quad> replaced(Move move, Set<Quad> read) {
    return read.stream()
        .filter(quad -> quad.predicate().equals(VALUE) && move.writes().contains(quad.subject()))
        .toList();
  }

  private static QuadPattern about(Term key) {
    return QuadPattern.of(key, ANY, ANY);
  }
}
