package io.quadrille.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.conformance.Findings.Outcome;
import io.quadrille.conformance.Findings.Result;
import io.quadrille.conformance.faults.Fault;
import io.quadrille.conformance.internal.stores.Stores;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The kit can fail: each fault is caught by a test that the same backend passes without it. */
class KitTest {
  /** Faults that share a test also share the kind of store. */
  private static final Map<String, List<Result>> WITHOUT_A_FAULT = new HashMap<>();

  @ParameterizedTest
  @EnumSource
  void aFaultIsCaughtUnderItsClause(Fault fault) {
    assertThat(WITHOUT_A_FAULT.computeIfAbsent(fault.test, test -> run(fault::soundStoreIn, test)))
        .isNotEmpty()
        .allSatisfy(
            result -> assertThat(result.outcome()).as(result.detail()).isEqualTo(Outcome.PASSED));
    assertThat(failure(fault, fault.test))
        .startsWith("Clause " + fault.clause.number() + " is broken: " + fault.clause.statement());
  }

  @Test
  void aHistoryShrinksToTheOneChangeThatMatters() {
    assertThat(failure(Fault.LOSES_SELF_LOOPS, "historiesOnAFewTerms"))
        .containsPattern(
            """
            Repeat with -Dquadrille.conformance.seed=1
            The shortest case that still fails:
              1\\. (write \\[(ADD|SET) |load \\[)(\\S+) \\S+ \\3[^,]*]
            At step 1:
            """);
  }

  @Test
  void aHistoryKeepsEveryStepThatItsFailureNeeds() {
    assertThat(failure(Fault.COMPACTS_UNDER_READERS, "historiesWithCompactions").lines())
        .filteredOn(line -> line.matches("  [0-9]+\\. .*"))
        .satisfiesExactly(
            add -> assertThat(add).containsAnyOf("ADD", "SET", "load"),
            open -> assertThat(open).contains("open a snapshot"),
            remove -> assertThat(remove).containsAnyOf("REMOVE", "SET"),
            compact -> assertThat(compact).contains("compact"));
  }

  @Test
  void aQueryShrinksWithItsGraphAndTellsItsPlan() {
    for (String test : List.of("traversalsOfSmallGraphs", "joinsOfSmallGraphs")) {
      assertThat(failure(Fault.LOSES_SELF_LOOPS, test))
          .containsPattern("still fails:\n  .*\n  on \\[(\\S+) \\S+ \\1[^,]*]\n")
          .contains("Repeat with -Dquadrille.conformance.seed=", "planned as");
    }
  }

  @Test
  void anOfferShrinksWithItsGraph() {
    assertThat(failure(Fault.JOINS_DISTINCT, Fault.JOINS_DISTINCT.test))
        .containsPattern("testing \\[], returning \\[].*\n  on \\[[^,]*, [^,]*]\n");
  }

  @Test
  void aRaceNamesItsAnomaly() {
    String race = Fault.PREPARES_ON_A_REPLICA.test;
    assertThat(failure(Fault.PREPARES_ON_A_REPLICA, race))
        .containsPattern("seed=1\n(A lost update|Write skew): .*\n  version .*\n  version ");
  }

  private static String failure(Fault fault, String test) {
    return run(fault::storeIn, test).stream()
        .filter(result -> result.outcome() == Outcome.FAILED)
        .findFirst()
        .orElseThrow(() -> new AssertionError(test + " has not caught " + fault))
        .detail();
  }

  /** Runs the rounds of one test, up to the first that fails. */
  private static List<Result> run(Stores stores, String test) {
    List<Result> results = new ArrayList<>();
    AtomicBoolean failed = new AtomicBoolean();
    Findings findings =
        new Findings(
            result -> {
              results.add(result);
              failed.compareAndSet(false, result.outcome() == Outcome.FAILED);
            });
    UrlConformance.launch(
        new UrlConformance.Session(stores, findings, failed),
        method -> method.getName().equals(test));
    return results;
  }
}
