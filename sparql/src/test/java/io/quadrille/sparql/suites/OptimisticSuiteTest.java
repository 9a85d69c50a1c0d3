package io.quadrille.sparql.suites;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.rdf4j.testsuite.repository.OptimisticIsolationTest;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.runner.Description;
import org.junit.runner.JUnitCore;
import org.junit.runner.Request;
import org.junit.runner.Result;
import org.junit.runners.Suite.SuiteClasses;

/**
 * RDF4J's suite of optimistic isolation. It is written for JUnit 4, whose engine would run it on
 * one store only and past {@link Cases}, so each of its cases is run from here.
 */
@RunsOn
class OptimisticSuiteTest {
  @TestFactory
  Stream<DynamicTest> cases() throws IOException {
    OptimisticIsolationTest.setRepositoryFactory(Stores.FACTORY);
    List<Description> cases =
        Stream.of(OptimisticIsolationTest.class.getAnnotation(SuiteClasses.class).value())
            .flatMap(
                part -> Request.aClass(part).getRunner().getDescription().getChildren().stream())
            .toList();
    assertThat(cases).hasSize(115);
    return cases.stream().map(test -> dynamicTest(name(test), () -> run(test)));
  }

  @AfterEach
  void deleteTheSuitesDirectory() throws IOException {
    OptimisticIsolationTest.setRepositoryFactory(null);
  }

  private static String name(Description test) {
    return test.getTestClass().getSimpleName() + "." + test.getMethodName();
  }

  private static void run(Description test) throws Throwable {
    Result result = new JUnitCore().run(Request.method(test.getTestClass(), test.getMethodName()));
    if (!result.wasSuccessful()) {
      throw result.getFailures().get(0).getException();
    }
    assertThat(result.getRunCount() - result.getAssumptionFailureCount()).isOne();
  }
}
