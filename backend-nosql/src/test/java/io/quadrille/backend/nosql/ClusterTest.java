package io.quadrille.backend.nosql;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.Commit;
import io.quadrille.Graph;
import io.quadrille.GraphSnapshot;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.StorageException;
import io.quadrille.StoreConfig;
import io.quadrille.Term;
import io.quadrille.Wildcard;
import io.quadrille.conformance.internal.harness.Task;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Three Cassandra nodes with three copies of everything, of which first one and then two die. */
@Timeout(value = 10, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ClusterTest {
  private static final int COMMITS_PER_PHASE = 10;
  private static final Term STEP = iri("step");

  @Test
  void workGoesOnWithOneNodeDownAndFailsClearlyWithTwo() {
    try (CassandraCluster cluster = new CassandraCluster(3, "-XX:TieredStopAtLevel=1").start()) {
      StoreConfig config = StoreConfig.parse(cluster.url("ring") + "?replication=3&bucket-size=8");
      cluster.awaitRing();
      try (Graph first = Graph.open(config);
          Graph second = Graph.open(config)) {
        List<Client> clients = List.of(new Client("first", first), new Client("second", second));
        try {
          clients.forEach(Client::awaitProgress);
          cluster.kill(1);
          clients.forEach(Client::awaitProgress);
        } finally {
          clients.forEach(Client::stop);
        }
        Set<Quad> model = new HashSet<>();
        clients.forEach(client -> model.addAll(client.state(client.acknowledged)));
        assertThat(second.export().toList()).containsExactlyInAnyOrderElementsOf(model);

        // The node that missed those commits is now one of the only two.
        cluster.restart(1);
        cluster.awaitRing();
        cluster.kill(0);
        try (Graph fresh = Graph.open(config)) {
          assertThat(fresh.export().toList()).containsExactlyInAnyOrderElementsOf(model);
          assertThat(fresh.verify().problems()).isEmpty();

          cluster.kill(2);
          Quad late = Quad.of(iri("too"), STEP, iri("late"));
          List<Runnable> calls =
              List.of(fresh::stats, () -> fresh.add(late), () -> Graph.open(config));
          Task.together(
              calls.size(),
              call ->
                  assertThatThrownBy(calls.get(call)::run)
                      .isInstanceOf(StorageException.class)
                      .hasMessageContainingAll("/ring", "QUORUM"));
        }
      }
    }
  }

  /** Commits step after step, and after each reads a snapshot in which no step is half done. */
  private static final class Client {
    private final String name;
    private final Graph graph;
    private final Semaphore commits = new Semaphore(0);
    private final CompletableFuture<Void> running;
    private volatile boolean stopped;
    private volatile int acknowledged;

    Client(String name, Graph graph) {
      this.name = name;
      this.graph = graph;
      this.running = CompletableFuture.runAsync(this::run, task -> new Thread(task).start());
    }

    /** The step's number, and for each step so far a quad that has the node both clients use. */
    Set<Quad> state(int step) {
      return stateOf(name, step);
    }

    void awaitProgress() {
      commits.drainPermits();
      commits.acquireUninterruptibly(COMMITS_PER_PHASE);
      assertThat(running).isNotDone();
    }

    void stop() {
      stopped = true;
      running.join();
    }

    private void run() {
      try {
        while (!stopped) {
          int step = acknowledged + 1;
          Commit commit =
              graph.write(
                  tx -> {
                    state(step - 1).forEach(tx::remove);
                    state(step).forEach(tx::add);
                  });
          assertThat(commit.added()).isEqualTo(2);
          acknowledged = step;
          read(commit.version());
          commits.release();
        }
      } finally {
        commits.release(COMMITS_PER_PHASE);
      }
    }

    private void read(long written) {
      try (GraphSnapshot snapshot = graph.snapshot()) {
        Set<Quad> expected = new HashSet<>();
        long steps = 0;
        for (Quad counter :
            snapshot.quads(QuadPattern.of(Wildcard.ANY, STEP, Wildcard.ANY)).toList()) {
          int step = Integer.parseInt(counter.object().text());
          expected.addAll(stateOf(counter.subject().text(), step));
          steps += step;
        }
        assertThat(snapshot.version()).isGreaterThanOrEqualTo(written).isEqualTo(steps);
        assertThat(snapshot.export().toList()).containsExactlyInAnyOrderElementsOf(expected);
      }
    }

    private static Set<Quad> stateOf(String name, int step) {
      Set<Quad> quads = new HashSet<>();
      for (int i = 1; i <= step; i++) {
        quads.add(Quad.of(iri("shared"), iri(name), literal(i)));
      }
      if (step > 0) {
        quads.add(Quad.of(iri(name), STEP, literal(step)));
      }
      return quads;
    }
  }
}
