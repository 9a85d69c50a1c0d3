package io.quadrille.conformance;

import io.quadrille.StoreConfig;
import io.quadrille.conformance.internal.stores.Stores;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** The kit as a test class whose stores come from a {@link Session}, and the way to launch it. */
final class UrlConformance extends BackendConformance {
  /** Once {@code cancelled} is set, no further test starts. */
  record Session(Stores stores, Findings findings, AtomicBoolean cancelled) {}

  // JUnit makes the instances itself, on the thread that launched it.
  private static final ThreadLocal<Session> SESSION = new ThreadLocal<>();

  @RegisterExtension
  static final ExecutionCondition UNTIL_CANCELLED =
      context ->
          session().filter(session -> !session.cancelled().get()).isPresent()
              ? ConditionEvaluationResult.enabled("A run is under way")
              : ConditionEvaluationResult.disabled("No run is under way");

  private final Stores stores = session().orElseThrow().stores();

  static Optional<Session> session() {
    return Optional.ofNullable(SESSION.get());
  }

  /** Runs the chosen tests on this thread. */
  static void launch(Session session, Predicate<Method> chosen) {
    PostDiscoveryFilter filter = found -> FilterResult.includedIf(isChosen(found, chosen));
    SESSION.set(session);
    try {
      // Whatever else is on the class path must not change what is run, or how.
      LauncherFactory.create(
              LauncherConfig.builder()
                  .enableLauncherSessionListenerAutoRegistration(false)
                  .enablePostDiscoveryFilterAutoRegistration(false)
                  .enableTestExecutionListenerAutoRegistration(false)
                  .build())
          .execute(
              LauncherDiscoveryRequestBuilder.request()
                  .enableImplicitConfigurationParameters(false)
                  .selectors(DiscoverySelectors.selectClass(UrlConformance.class))
                  .filters(EngineFilter.includeEngines("junit-jupiter"), filter)
                  .build());
    } finally {
      SESSION.remove();
    }
  }

  @Override
  protected StoreConfig storeIn(Path directory) {
    return stores.missing(directory);
  }

  @Override
  Stores stores() {
    return stores;
  }

  private static boolean isChosen(TestDescriptor found, Predicate<Method> chosen) {
    return !(found.getSource().orElse(null) instanceof MethodSource source)
        || chosen.test(source.getJavaMethod());
  }
}
