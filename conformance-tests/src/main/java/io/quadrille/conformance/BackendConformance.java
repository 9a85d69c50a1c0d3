package io.quadrille.conformance;

import io.quadrille.StoreConfig;
import io.quadrille.conformance.internal.stores.Stores;
import io.quadrille.spi.Capabilities;
import java.nio.file.Path;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * The whole contract, as tests of one backend. The backend must be installed as a service.
 *
 * <pre>{@code
 * class AcmeConformanceTest extends BackendConformance {
 *   protected StoreConfig storeIn(Path directory) {
 *     return StoreConfig.of("acme", directory.toString());
 *   }
 * }
 * }</pre>
 *
 * <p>Each test covers one {@link Clause}, which its failure names. Nothing can be waived. A test is
 * skipped, and says why, only if the store's {@link Capabilities} rule it out.
 */
@SuppressWarnings("exports") // Only JUnit needs the extension, and finds it by reflection.
@ExtendWith(Referee.class)
public abstract class BackendConformance {
  protected BackendConformance() {}

  /**
   * The configuration of a store that does not exist yet. It is asked for once for each store. The
   * kit opens it, and opens it again, also from other processes, to see what a durable store kept.
   *
   * @param directory an empty directory for this store alone, which the kit deletes afterwards
   */
  protected abstract StoreConfig storeIn(Path directory);

  Stores stores() {
    return this::storeIn;
  }

  @Nested
  final class Terms extends TermSuite {}

  @Nested
  final class Patterns extends PatternSuite {}

  @Nested
  final class Ids extends IdSuite {}

  @Nested
  final class Writers extends WriterSuite {}

  @Nested
  final class Counts extends CountSuite {}

  @Nested
  final class Transactions extends TransactionSuite {}

  @Nested
  final class Updates extends UpdateSuite {}

  @Nested
  final class RandomTransactions extends RandomTransactionSuite {}

  @Nested
  final class SystemLabel extends SystemLabelSuite {}

  @Nested
  final class Isolation extends IsolationSuite {}

  @Nested
  final class Concurrency extends ConcurrencySuite {}

  @Nested
  final class Races extends RaceSuite {}

  @Nested
  final class Loading extends LoadSuite {}

  @Nested
  final class Traversals extends TraversalSuite {}

  @Nested
  final class Morphisms extends MorphismSuite {}

  @Nested
  final class Routes extends RouteSuite {}

  @Nested
  final class Values extends ValueSuite {}

  @Nested
  final class Joins extends JoinSuite {}

  @Nested
  final class RandomQueries extends RandomQuerySuite {}

  @Nested
  final class Pushdown extends PushdownSuite {}

  @Nested
  final class Plans extends PlanSuite {}

  @Nested
  final class Limits extends LimitSuite {}

  @Nested
  final class Work extends WorkSuite {}

  @Nested
  final class Failures extends FailureSuite {}

  @Nested
  final class Lifecycle extends LifecycleSuite {}

  @Nested
  final class Durability extends DurabilitySuite {}

  @Nested
  final class Crashes extends CrashSuite {}

  @Nested
  final class Maintenance extends MaintenanceSuite {}
}
