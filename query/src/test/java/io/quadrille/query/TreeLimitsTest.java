package io.quadrille.query;

import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.AbortedException.Reason;
import io.quadrille.GraphSnapshot;
import io.quadrille.StorageException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The limits that GraphQL and MQL share, and how they fail. */
class TreeLimitsTest extends TreeFixture {
  private static final String GRAPHQL = "{ n(id: hub) { to { ~to { id } } } }";
  private static final String MQL = "[{'id':'<hub>','<to>':[{'!<to>':{'id':null}}]}]";

  @AfterEach
  void noSnapshotIsLeftOpen() {
    assertThat(store.openSnapshots).hasValue(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {GRAPHQL, MQL})
  void everyLevelReadsOneSnapshot(String query) {
    addStar(2);
    String before = json(run(query));
    store.onScan =
        () -> {
          store.onScan = () -> {};
          add("other to n0", "hub to n2");
        };

    assertThat(json(run(query))).isEqualTo(before);
    assertThat(json(run(query))).isNotEqualTo(before);
  }

  @Test
  void aSnapshotOfTheCallersStaysOpen() {
    addStar(1);
    try (GraphSnapshot snapshot = graph.snapshot()) {
      addStar(2);
      List<Object> data = new ArrayList<>();
      GraphQlTest.GRAPHQL.run(snapshot, "{ n { to } }", options, data::add);

      assertThat(json(data)).isEqualTo("[{'n':{'to':'n0'}}]");
      assertThat(snapshot.v().count()).isEqualTo(3);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {GRAPHQL, MQL})
  void oneDeadlineCoversAllTraversals(String query) {
    addStar(2);
    options = options.withTimeout(Duration.ofMillis(20));
    store.onScan =
        () -> {
          // Each scan fits the limit, but two do not.
          for (long start = System.nanoTime(); System.nanoTime() - start < 15_000_000; ) {
            Thread.onSpinWait();
          }
        };

    assertAborted(query, Reason.TIMEOUT);
    assertFails(query).hasMessage("The query did not finish within 20 ms");
  }

  @ParameterizedTest
  @ValueSource(strings = {GRAPHQL, MQL})
  void anInterruptEndsTheQuery(String query) {
    addStar(2);
    store.onScan = Thread.currentThread()::interrupt;
    try {
      assertAborted(query, Reason.INTERRUPT);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {GRAPHQL, MQL})
  void aFailureOfTheStoreIsNoShortAnswer(String query) {
    addStar(2);
    StorageException failure = new StorageException("The disk is gone");
    store.onScan =
        () -> {
          if (store.scans.get() > 1) {
            throw failure;
          }
        };

    assertFails(query).isSameAs(failure);
    assertThat(results).isEmpty();
  }

  @Test
  void whatTheReceiverThrowsEndsTheQuery() {
    addStar(3);
    RuntimeException hungUp = new IllegalStateException("hung up");

    assertThatThrownBy(
            () ->
                MqlTest.MQL.run(
                    graph,
                    "[{}]",
                    options,
                    root -> {
                      throw hungUp;
                    }))
        .isSameAs(hungUp);
  }

  @ParameterizedTest
  @ValueSource(strings = {GRAPHQL, MQL})
  void theResultCountsAgainstTheBudget(String query) {
    addStar(5000);
    options = options.withMemoryBudget(8 << 20);
    assertThat(run(query)).hasSize(1);
    options = options.withMemoryBudget(1 << 20);

    assertAborted(query, Reason.MEMORY);
    assertFails(query).hasMessage("The query needs more than its memory budget of 1048576 bytes");
  }

  @Test
  void sharedSubtreesCountAsOftenAsTheyAreWritten() {
    add("a to a", "a to b", "b to a", "b to b");
    options = options.withMemoryBudget(1 << 20);
    assertThat(json(run("{ n " + "{ to ".repeat(10) + "}".repeat(11))).split("'a'")).hasSize(1025);

    assertAborted("{ n " + "{ to ".repeat(30) + "}".repeat(31), Reason.MEMORY);
    assertAborted("[{'<to>':".repeat(30) + "[]" + "}]".repeat(30), Reason.MEMORY);
  }

  @Test
  void longKeysAndValuesCountForEachCopy() {
    addMany(200, "n# to k");
    addValues(literal("x".repeat(10_000)));
    options = options.withMemoryBudget(1 << 20);
    assertThat(run("{ n(to: k) { to { id } } }")).hasSize(1);

    assertAborted("{ n(to: k) { to { v } } }", Reason.MEMORY);
    assertAborted("{ n(to: k) { to { " + "x".repeat(10_000) + ": id } } }", Reason.MEMORY);
    assertAborted("{ n(to: k) { to @unnest { * } } }", Reason.MEMORY);
  }

  @Test
  void topLevelFieldsShareTheBudget() {
    addStar(1000);
    options = options.withMemoryBudget(1 << 20);
    assertThat(run("{ a { id } }")).hasSize(1);

    assertAborted("{ a { id } b { id } c { id } d { id } e { id } f { id } }", Reason.MEMORY);
  }

  @Test
  void mqlStreamsFarMoreThanItsBudgetHolds() {
    addMany(3000, "n# to k");
    addValues(literal("x".repeat(10_000)));
    options = options.withMemoryBudget(1 << 20).withLimit(0);

    assertThat(run("[{'id':null,'<to>':{'<v>':null}}]")).hasSize(3000).doesNotHaveDuplicates();
  }

  @Test
  void theSpellingsOfNumbersCountAgainstTheBudget() {
    options = options.withMemoryBudget(1 << 20);

    assertAborted("{ n(id: [" + "1 ".repeat(400_000) + "]) }", Reason.MEMORY);
  }

  @Test
  void nestingIsLimited() {
    add("a to a");
    assertThat(json(value("{ n(id: a) " + "{ to ".repeat(63) + "}".repeat(64))))
        .endsWith("'a'" + "}".repeat(64));
    assertThat(json(value("{'<to>':".repeat(64) + "'<a>'" + "}".repeat(64))))
        .endsWith("'<a>'" + "}".repeat(64));

    assertInvalid("{ to ".repeat(100_000), "query:1:321: A query may be nested at most 64 deep");
    assertInvalid("{ n(id: " + "[".repeat(100_000), "nested at most 64 deep");
    assertInvalid("{'a':".repeat(100_000), "query:1:321: A query may be nested at most 64 deep");
    assertInvalid("[".repeat(100_000), "nested at most 64 deep");
  }

  @Test
  void theTextAndItsNumbersAreLimited() {
    assertThat(run("{ n }" + " ".repeat((1 << 20) - 5))).hasSize(1);

    assertInvalid("{ n }" + " ".repeat(1 << 20), "at most 1048576 characters");
    assertInvalid("[{}]" + " ".repeat(1 << 20), "at most 1048576 characters");
    assertInvalid(
        "{ n(id: " + "9".repeat(500_000) + ") }", "query:1:9: A number may have at most 1000");
    assertInvalid("[" + "9".repeat(500_000) + "]", "query:1:2: A number may have at most 1000");
  }
}
