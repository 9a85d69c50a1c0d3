package io.quadrille.conformance.internal.stores;

import static io.quadrille.conformance.internal.harness.Checks.assertVerifies;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.StoreConfig;
import io.quadrille.conformance.internal.harness.Seeds;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One store that the tests use in turn, emptied after each: hundreds of stores that nobody can drop
 * would litter a server. It is given up for good once it has changed between two tests, which shows
 * another writer, or once a test has left it unsound, which would fail the wrong clauses.
 */
final class ServerSite implements Site {
  private static final int QUADS_PER_COMMIT = 5_000;

  private final Names names;
  private StoreConfig shared;

  /** The version at which the kit last saw the shared store empty. */
  private long version;

  private @Nullable String givenUp;

  ServerSite(Names names, StoreConfig first) {
    this.names = names;
    this.shared = first;
    this.version = Admission.admit(first).version();
  }

  @Override
  public synchronized StoreConfig missing(Path unused) {
    if (!names.vary()) {
      throw new NoStoreException(
          "it needs a new store; write "
              + Names.PLACEHOLDER
              + " in the URL for a name that the kit may choose");
    }
    return names.next();
  }

  @Override
  public synchronized StoreConfig empty(Path unused) {
    if (givenUp == null && hasChanged()) {
      givenUp = "something else has written to the store, so the kit left it alone";
    }
    if (givenUp != null) {
      if (!names.vary()) {
        throw new NoStoreException(givenUp);
      }
      shared = names.next();
      version = Admission.admit(shared).version();
      givenUp = null;
    }
    return shared;
  }

  // A store from missing() is left as it is: it may not exist, and holds a few quads at most.
  @Override
  @SuppressWarnings("ReferenceEquality") // The very one that was lent.
  public synchronized void release(StoreConfig store) {
    if (store != shared) {
      return;
    }
    try (Graph graph = Graph.open(store)) {
      clear(graph);
      assertVerifies(List.of(), graph);
      version = graph.stats().version();
    } catch (AssertionError | RuntimeException failure) {
      givenUp =
          "an earlier test left a store that cannot be emptied: "
              + Seeds.problem(failure).lines().findFirst().orElse("");
    }
  }

  @Override
  public synchronized List<String> notes() {
    String way = "Stores: one for all tests, emptied after each";
    return names.vary()
        ? List.of(way + ", and new ones where needed", "Left for you to drop: " + names.describe())
        : List.of(way);
  }

  private boolean hasChanged() {
    try (Graph graph = Graph.open(shared.withMode(StoreConfig.Mode.READ_ONLY))) {
      return graph.stats().version() > version || graph.export().first().isPresent();
    }
  }

  private static void clear(Graph graph) {
    long removed = 0;
    for (List<Quad> part = part(graph); !part.isEmpty(); part = part(graph)) {
      assertEquals(part.size(), graph.remove(part.toArray(Quad[]::new)).removed(), "quads removed");
      removed += part.size();
    }
    // What a large test leaves behind would slow down all the others.
    if (removed > QUADS_PER_COMMIT) {
      graph.compact(Duration.ZERO);
    }
  }

  private static List<Quad> part(Graph graph) {
    try (Stream<Quad> quads = graph.export().stream()) {
      return quads.limit(QUADS_PER_COMMIT).toList();
    }
  }
}
