package io.quadrille.sparql.suites;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/** Each kind of suite does reach our Sail, and reports it if the store below is broken. */
class WiringTest {
  static Stream<Arguments> suites() {
    return Stream.of(
            selectClass(SailSuitesTest.NotifyingStore.class),
            selectClass(SailSuitesTest.EvaluationStrategy.class),
            selectClass(RepositorySuitesTest.RdfStar.class),
            method(
                RepositorySuitesTest.Connection.class,
                "testAddLiteralWithNewline",
                "org.eclipse.rdf4j.common.transaction.IsolationLevel"),
            DiscoverySelectors.selectIteration(method(OptimisticSuiteTest.class, "cases", ""), 1),
            method(SparqlSuitesTest.Queries.class, "optional", ""),
            method(SparqlSuitesTest.Updates.class, "testInsertWhere", ""),
            method(SparqlSuitesTest.W3cQuery10.class, "extended", ""),
            DiscoverySelectors.selectIteration(
                method(SparqlSuitesTest.W3cUpdate11.class, "cases", ""), 0))
        .map(selector -> arguments(selector));
  }

  @ParameterizedTest
  @MethodSource("suites")
  void aSuiteFailsOnAStoreThatForgetsItsCommits(DiscoverySelector cases) {
    SummaryGeneratingListener listener = new SummaryGeneratingListener();
    LauncherFactory.create(
            LauncherConfig.builder().enableTestExecutionListenerAutoRegistration(false).build())
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(cases)
                .configurationParameter(EachStore.SETTING, Store.FORGETFUL.toString())
                .build(),
            listener);

    assertThat(listener.getSummary().getFailures())
        .isNotEmpty()
        .allSatisfy(
            failure ->
                assertThat(failure.getException())
                    .hasMessageContaining("fails on forgetful")
                    .hasCauseInstanceOf(AssertionError.class));
  }

  private static DiscoverySelector method(Class<?> suite, String name, String parameters) {
    return DiscoverySelectors.selectMethod(suite, name, parameters);
  }
}
