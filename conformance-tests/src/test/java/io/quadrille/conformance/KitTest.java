package io.quadrille.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectNestedMethod;

import io.quadrille.StoreConfig;
import io.quadrille.conformance.BrokenBackend.Fault;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** The kit can fail: each fault is caught by a test that the same backend passes without it. */
class KitTest {
  private static volatile Fault current = Fault.NONE;

  /** Run by this test alone, since Surefire passes over static nested classes. */
  static class Broken extends BackendConformance {
    @Override
    protected StoreConfig storeIn(Path directory) {
      return StoreConfig.of("broken", current.name());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "NO_LABEL_MATCHES_ANY, Patterns, theLabelIsPartOfAQuadsIdentity",
    "LATE_SNAPSHOT, Isolation, aSnapshotIsFixedWhenOpenedAndNotAtItsFirstRead",
    "COUNTS_THE_REQUEST, Writers, aCommitCountsOnlyWhatReallyChanged",
    "IGNORES_DEMANDED_VERSION, Writers, aDemandedVersionMustBeTheCurrentOne",
    "COMMITS_IN_TWO_PARTS, Isolation, aReaderSeesNoPartOfAWriteThatIsUnderWay",
    "FOLDS_CASE, Terms, filtersTellApartTextThatACollationWouldMerge",
    "CUTS_AT_A_THOUSAND, Ids, equalProbesEachGetRowsFarPastOneBatch",
    "LOSES_SELF_LOOPS, RandomTransactions, historiesOnAFewTerms",
    "LOSES_SELF_LOOPS, RandomQueries, joinsOfSmallGraphs"
  })
  void aFaultIsCaught(Fault fault, String suite, String test) {
    assertThat(run(Fault.NONE, suite, test).getTestsSucceededCount()).isEqualTo(1);
    assertThat(run(fault, suite, test).getFailures())
        .singleElement()
        .satisfies(
            failure -> assertThat(failure.getException()).isInstanceOf(AssertionError.class));
  }

  @Test
  void aRandomFailureTellsItsSeedItsQueryAndItsGraph() {
    TestExecutionSummary summary =
        run(Fault.LOSES_SELF_LOOPS, "RandomQueries", "traversalsOfSmallGraphs");
    assertThat(summary.getFailures().get(0).getException())
        .hasMessageStartingWith("Repeat with -Dquadrille.conformance.seed=")
        .hasMessageContainingAll("\nv(", "\non [", "planned as");
  }

  private static TestExecutionSummary run(Fault fault, String suite, String test) {
    current = fault;
    SummaryGeneratingListener listener = new SummaryGeneratingListener();
    String nested = BackendConformance.class.getName() + "$" + suite;
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(selectNestedMethod(List.of(Broken.class.getName()), nested, test))
                .build(),
            listener);
    return listener.getSummary();
  }
}
