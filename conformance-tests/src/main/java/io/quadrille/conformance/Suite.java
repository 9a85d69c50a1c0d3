package io.quadrille.conformance;

import static io.quadrille.conformance.internal.data.Notation.quads;
import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.quadrille.Commit;
import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.conformance.internal.harness.Checks;
import io.quadrille.conformance.internal.harness.Fixture;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.QuadStore;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/**
 * What all suites share: an empty store for each test, seen at both levels, and a guard on hangs.
 */
@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class Suite {
  private @Nullable BackendConformance backend;
  private @Nullable Fixture fixture;

  @RegisterExtension
  final BeforeEachCallback findBackend =
      context ->
          backend =
              context
                  .getRequiredTestInstances()
                  .findInstance(BackendConformance.class)
                  .orElseThrow();

  @BeforeEach
  final void createFixture(@TempDir Path directory) {
    fixture = new Fixture(requireNonNull(backend).stores(), directory);
  }

  @AfterEach
  @Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  final void closeFixture() {
    fixture().end();
  }

  final Optional<Fixture.Subject> subject() {
    return Optional.ofNullable(fixture).flatMap(Fixture::subject);
  }

  final Fixture fixture() {
    return requireNonNull(fixture);
  }

  final QuadStore store() {
    return fixture().store();
  }

  final Graph graph() {
    return fixture().graph();
  }

  /** Commits at the SPI's level. */
  final Commit apply(Iterable<Quad> additions, Iterable<Quad> removals) {
    return store().writer().apply(ChangeSet.of(additions, removals));
  }

  final Commit add(Iterable<Quad> quads) {
    return apply(quads, List.of());
  }

  final Commit add(String quads) {
    return add(quads(quads));
  }

  final Commit remove(Iterable<Quad> quads) {
    return apply(List.of(), quads);
  }

  final Commit remove(String quads) {
    return remove(quads(quads));
  }

  final long version() {
    return fixture().version();
  }

  /** Asserts that the store has these quads and no others, by every way of reading it. */
  final void assertHolds(Collection<Quad> expected) {
    Checks.assertHolds(expected, store());
  }

  final void assertHolds(String expected) {
    assertHolds(quads(expected));
  }

  /** As {@link #assertHolds}, and again after reopening if the store is durable. */
  final void assertKeeps(Collection<Quad> expected) {
    Checks.assertKeeps(expected, fixture());
  }

  final void assertKeeps(String expected) {
    assertKeeps(quads(expected));
  }

  /** Skips the test unless the store is durable. */
  final void assumeDurable() {
    if (!store().capabilities().isDurable()) {
      throw new NotClaimedException("the store is not durable");
    }
  }

  static void assertChanged(long added, long removed, Commit commit) {
    assertEquals(new Commit(commit.version(), added, removed), commit);
  }
}
