package io.quadrille.query;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.AbortedException;
import io.quadrille.AbortedException.Reason;
import io.quadrille.Cursor;
import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.QueryException;
import io.quadrille.StorageException;
import io.quadrille.SyntaxException;
import io.quadrille.spi.Capabilities;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.QuadWriter;
import io.quadrille.spi.Snapshot;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FailuresTest extends GizmoFixture {
  private static final String SWALLOW =
      "(function () { try { %s } catch (e) { g.emit('caught') } finally { return 'hidden' } })()";

  @Test
  void aSyntaxErrorHasItsLineAndColumn() {
    assertFails("g.emit(1)\ng.V('😀').out(;")
        .isInstanceOf(SyntaxException.class)
        .hasMessage("query:2:14: syntax error");
    assertThat(results).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"g.V(", "'open", "1 = 2", "break", "/(/", "<a>b</a>", "class A {}", "a.@b"})
  void textThatIsNoScriptIsASyntaxError(String script) {
    assertFails(script).isInstanceOf(SyntaxException.class).hasMessageStartingWith("query:1:");
  }

  @Test
  void anUncaughtExceptionHasItsLine() {
    assertInvalid("1\n\nnothing()", "query:3: ReferenceError: \"nothing\" is not defined");
    assertInvalid("1\nthrow new Error('mine')", "query:2: Error: mine");
    assertInvalid("1\ng.V().out({})", "query:2: TypeError: out() expects a term, not an object");
    assertInvalid("g.V()\n.back('x').count()", "Error: count(): ");
  }

  @Test
  void anExceptionInACallbackReachesTheScript() {
    add("a p b");

    assertThat(value("try { g.V().forEach(() => { throw 7 }) } catch (e) { e }")).isEqualTo(7L);
  }

  @Test
  void aScriptMayCatchItsOwnMistakes() {
    assertThat(value("try { g.V(null) } catch (e) { e instanceof TypeError }")).isEqualTo(true);
    assertThat(value("try { g.V().back('x').all() } catch (e) { e.name }")).isEqualTo("Error");
  }

  @ParameterizedTest
  @ValueSource(strings = {"all()", "count()", "toArray()", "forEach(function () {})"})
  void aStorageFailureCannotBeSwallowed(String last) {
    FailingStore store = new FailingStore();
    String script = SWALLOW.formatted("g.V('<a>').out()." + last);
    List<Object> seen = new ArrayList<>();

    try (Graph failing = Graph.of(store)) {
      assertThatThrownBy(() -> GIZMO.run(failing, script, options, seen::add))
          .isSameAs(store.failure);
      assertThat(seen).doesNotContain("caught", "hidden");
      assertThat(store.open).hasValue(0);
    }
  }

  @Test
  void theCallersFailureCannotBeSwallowed() {
    QueryException full = new QueryException("The pipe is closed");
    AtomicInteger calls = new AtomicInteger();

    assertThatThrownBy(
            () ->
                GIZMO.run(
                    graph,
                    SWALLOW.formatted("g.emit(1)"),
                    options,
                    result -> {
                      calls.incrementAndGet();
                      throw full;
                    }))
        .isSameAs(full);
    assertThat(calls).hasValue(1);
  }

  @Test
  void aTimeoutCannotBeSwallowed() {
    options = options.withTimeout(Duration.ofMillis(100));

    assertAborted(SWALLOW.formatted("for (;;);"), Reason.TIMEOUT);
    assertThat(results).isEmpty();
  }

  @Test
  void aTimeoutInTheEngineNamesTheUsersLimit() {
    addStar(1000);
    options = options.withTimeout(Duration.ofMillis(300));

    assertFails(
            SWALLOW.formatted(
                "g.V('<hub>').out().in().out().in().out().in().out().in().out().count()"))
        .isInstanceOf(AbortedException.class)
        .hasMessage("The query did not finish within 300 ms");
  }

  @Test
  void theEnginesMemoryBudgetCannotBeSwallowed() {
    addStar(1000);
    options = options.withMemoryBudget(1 << 20);

    assertAborted(
        SWALLOW.formatted("g.V('<hub>').out().in().out().order().forEach(() => 0)"), Reason.MEMORY);
    assertThat(results).isEmpty();
  }

  @Test
  void anIteratorCannotRunOnAsTheScriptEnds() {
    options = options.withMemoryBudget(1 << 20);

    assertAborted(
        "[...{[Symbol.iterator]: () => ({next: () => ({}), return: g.emit.bind(g, 'late')})}]",
        Reason.MEMORY);
    assertThat(results).isEmpty();
  }

  @Test
  void anInterruptStopsTheScriptAndHarmsNothing() {
    try {
      assertThatThrownBy(
              () ->
                  GIZMO.run(
                      graph,
                      SWALLOW.formatted("g.emit(1); for (;;);"),
                      options.withTimeout(Duration.ZERO),
                      result -> Thread.currentThread().interrupt()))
          .isInstanceOfSatisfying(
              AbortedException.class, e -> assertThat(e.reason()).isEqualTo(Reason.INTERRUPT));
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(value("g.V().count()")).isEqualTo(0L);
  }

  /** A store whose every scan fails at its fifth row. It counts its open snapshots and cursors. */
  private static final class FailingStore implements QuadStore {
    final StorageException failure = new StorageException("The disk is gone");
    final AtomicInteger open = new AtomicInteger();

    @Override
    public Capabilities capabilities() {
      return Capabilities.MINIMAL;
    }

    @Override
    public Snapshot snapshot() {
      open.incrementAndGet();
      return new Snapshot() {
        @Override
        public long version() {
          return 1;
        }

        @Override
        public Cursor<Quad> match(QuadPattern pattern) {
          open.incrementAndGet();
          Stream<Quad> quads = IntStream.range(0, 5).mapToObj(FailingStore.this::quad);
          return pattern.matches(quad(0))
              ? Cursor.of(quads.iterator(), open::decrementAndGet)
              : Cursor.of(List.<Quad>of().iterator(), open::decrementAndGet);
        }

        @Override
        public void close() {
          open.decrementAndGet();
        }
      };
    }

    @Override
    public QuadWriter writer() {
      throw new AssertionError("A query must not write");
    }

    @Override
    public void close() {}

    private Quad quad(int row) {
      if (row == 4) {
        throw failure;
      }
      return Quad.of(iri("a"), iri("p"), literal(row));
    }
  }
}
