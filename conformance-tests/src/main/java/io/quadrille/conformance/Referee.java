package io.quadrille.conformance;

import static java.util.Objects.requireNonNullElse;

import io.quadrille.conformance.Findings.Outcome;
import io.quadrille.conformance.internal.harness.Seeds;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.LifecycleMethodExecutionExceptionHandler;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;
import org.junit.jupiter.api.extension.TestWatcher;
import org.opentest4j.TestAbortedException;

/** Puts the clause into every failure, and notes how each test ends. One serves a whole run. */
final class Referee
    implements TestExecutionExceptionHandler,
        LifecycleMethodExecutionExceptionHandler,
        AfterEachCallback,
        AfterAllCallback,
        TestWatcher {
  private static final String REPORTS = "quadrille.conformance.reports";

  private final Findings findings =
      UrlConformance.session()
          .map(UrlConformance.Session::findings)
          .orElseGet(() -> new Findings(result -> {}));

  @Override
  public void handleTestExecutionException(ExtensionContext context, Throwable failure)
      throws Throwable {
    throw naming(context, failure);
  }

  @Override
  public void handleBeforeEachMethodExecutionException(ExtensionContext context, Throwable failure)
      throws Throwable {
    throw naming(context, failure);
  }

  @Override
  public void handleAfterEachMethodExecutionException(ExtensionContext context, Throwable failure)
      throws Throwable {
    throw naming(context, failure);
  }

  @Override
  public void afterEach(ExtensionContext context) {
    if (context.getRequiredTestInstance() instanceof Suite suite) {
      suite.subject().ifPresent(findings::concern);
    }
    if (context.getRequiredTestInstance() instanceof PushdownSuite suite) {
      findings.offered(suite.tookAny());
    }
  }

  @Override
  public void testSuccessful(ExtensionContext context) {
    note(context, Outcome.PASSED, null);
  }

  @Override
  public void testFailed(ExtensionContext context, @Nullable Throwable cause) {
    note(context, Outcome.FAILED, cause);
  }

  @Override
  public void testAborted(ExtensionContext context, @Nullable Throwable cause) {
    note(context, cause instanceof NotClaimedException ? Outcome.SKIPPED : Outcome.UNTESTED, cause);
  }

  @Override
  public void afterAll(ExtensionContext context) throws IOException {
    Class<?> ended = context.getRequiredTestClass();
    Optional<Path> directory = context.getConfigurationParameter(REPORTS, Path::of);
    if (directory.isPresent() && BackendConformance.class.isAssignableFrom(ended)) {
      Files.writeString(
          Files.createDirectories(directory.get()).resolve(ended.getSimpleName() + ".txt"),
          findings.report(EnumSet.allOf(Clause.class), List.of()).toString());
    }
  }

  private static Throwable naming(ExtensionContext context, Throwable failure) {
    Optional<Clause> clause = Catalog.clauseOf(context.getRequiredTestMethod());
    if (clause.isEmpty() || failure instanceof TestAbortedException) {
      return failure;
    }
    AssertionError named =
        new AssertionError(
            "Clause %s is broken: %s\n%s"
                .formatted(clause.get().number(), clause.get().statement(), Seeds.problem(failure)),
            failure);
    // Tools show the first frames, which should be the test's and not this handler's.
    named.setStackTrace(failure.getStackTrace());
    return named;
  }

  private void note(ExtensionContext context, Outcome outcome, @Nullable Throwable cause) {
    Method test = context.getRequiredTestMethod();
    String round = context.getDisplayName().startsWith("[") ? " " + context.getDisplayName() : "";
    String name = context.getRequiredTestClass().getSimpleName() + "." + test.getName() + round;
    String detail = cause == null ? "" : requireNonNullElse(cause.getMessage(), cause.toString());
    Catalog.clauseOf(test)
        .ifPresent(
            clause -> findings.add(new Findings.Result(clause, test, name, outcome, detail)));
  }
}
