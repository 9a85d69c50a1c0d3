package io.quadrille.conformance;

import io.quadrille.AbortedException;
import io.quadrille.ConfigurationException;
import io.quadrille.StoreConfig;
import io.quadrille.conformance.internal.harness.Effort;
import io.quadrille.conformance.internal.stores.Site;
import java.util.Collection;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/**
 * Runs the kit on the store that a URL names, without a test class. Immutable.
 *
 * <pre>{@code
 * Report report = ConformanceRun.on(StoreConfig.parse("lmdb:./scratch")).run();
 * }</pre>
 *
 * <p>The store must be missing or empty, and nothing else may use it meanwhile. If it is a file or
 * a directory, each test gets a store of its own on the same disk. A store on a server must be
 * missing, and is emptied after each test instead. The few tests that need a new store are then
 * left out, unless the URL has {@code {store}} in the place of a name that the kit may choose.
 */
public final class ConformanceRun {
  private final StoreConfig config;
  private final Set<Clause> clauses;
  private final Consumer<String> progress;

  private ConformanceRun(StoreConfig config, Set<Clause> clauses, Consumer<String> progress) {
    this.config = config;
    this.clauses = clauses;
    this.progress = progress;
  }

  /** A run of all clauses. The backend is found by the context class loader. */
  public static ConformanceRun on(StoreConfig config) {
    return new ConformanceRun(config, EnumSet.allOf(Clause.class), line -> {});
  }

  /** Tests these clauses, one or more, and no others. */
  public ConformanceRun only(Collection<Clause> clauses) {
    if (clauses.isEmpty()) {
      throw new IllegalArgumentException("A run needs at least one clause");
    }
    return new ConformanceRun(config, EnumSet.copyOf(clauses), progress);
  }

  /** Gets a short line after each test, on another thread. */
  public ConformanceRun onProgress(Consumer<String> progress) {
    return new ConformanceRun(config, clauses, progress);
  }

  /**
   * Runs the tests, which takes a minute or more.
   *
   * @throws ConfigurationException if the store holds data, or cannot be opened as configured
   * @throws AbortedException if the thread is interrupted
   */
  public Report run() {
    try {
      Effort.value();
    } catch (IllegalArgumentException e) {
      throw new ConfigurationException(String.valueOf(e.getMessage()), e);
    }
    try (Site site = Site.of(config)) {
      Findings findings = new Findings(counting());
      launchAndWait(new UrlConformance.Session(site, findings, new AtomicBoolean()));
      return findings.report(clauses, site.notes());
    }
  }

  private Consumer<Findings.Result> counting() {
    AtomicInteger ended = new AtomicInteger();
    AtomicInteger failed = new AtomicInteger();
    return result ->
        progress.accept(
            "Tests run: %s, failed: %s"
                .formatted(
                    ended.incrementAndGet(),
                    failed.addAndGet(result.outcome() == Findings.Outcome.FAILED ? 1 : 0)));
  }

  // On a thread of its own, since JUnit takes an interrupt for one test's failure and goes on.
  private void launchAndWait(UrlConformance.Session session) {
    FutureTask<Boolean> launch =
        new FutureTask<>(
            () ->
                UrlConformance.launch(
                    session, test -> Catalog.clauseOf(test).filter(clauses::contains).isPresent()),
            true);
    Thread thread = new Thread(launch, "quadrille-conformance");
    thread.setDaemon(true);
    thread.start();
    try {
      launch.get();
    } catch (InterruptedException e) {
      session.cancelled().set(true);
      thread.interrupt();
      Thread.currentThread().interrupt();
      throw new AbortedException(AbortedException.Reason.INTERRUPT, "The run was interrupted");
    } catch (ExecutionException e) {
      throw new IllegalStateException("The kit could not go on: " + e.getCause(), e);
    }
  }
}
