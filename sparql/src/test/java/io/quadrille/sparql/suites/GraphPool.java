package io.quadrille.sparql.suites;

import static io.quadrille.Wildcard.ANY;

import io.quadrille.Graph;
import io.quadrille.QuadPattern;
import io.quadrille.Vocabulary;
import io.quadrille.sparql.WatchedStore;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.eclipse.rdf4j.common.io.FileUtil;

/** Empty graphs of one kind. Those on disk are emptied and lent again, as opening is slower. */
final class GraphPool implements AutoCloseable {
  /** Past this many quads, it is quicker to open another graph than to empty this one. */
  private static final int WORTH_EMPTYING = 2_000;

  private final Store store;
  private final File directory;
  private final Deque<Graph> idle = new ArrayDeque<>();
  private final List<Graph> lent = new ArrayList<>();
  private int opened;

  GraphPool(Store store) {
    this.store = store;
    try {
      this.directory = Files.createTempDirectory("suites").toFile();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Graph lend() {
    Graph graph = idle.isEmpty() ? open(new File(directory, "store" + opened++)) : idle.pop();
    lent.add(graph);
    return graph;
  }

  void takeBack() {
    for (Graph graph : lent) {
      if (graph.capabilities().isDurable() && graph.stats().quads() <= WORTH_EMPTYING) {
        graph.write(
            changes ->
                changes
                    .removeMatching(QuadPattern.ALL)
                    .removeMatching(QuadPattern.of(ANY, ANY, ANY, Vocabulary.SYSTEM_LABEL)));
        idle.push(graph);
      } else {
        graph.close();
      }
    }
    lent.clear();
  }

  @Override
  public void close() throws IOException {
    idle.forEach(Graph::close);
    FileUtil.deleteDir(directory);
  }

  private Graph open(File place) {
    return switch (store) {
      case MEMORY -> Graph.open("memory:");
      case LMDB -> Graph.open("lmdb:" + place);
      case SQLITE -> Graph.open("jdbc:sqlite:" + place);
      case FORGETFUL -> Graph.of(new WatchedStore().forgetCommits());
      case BASELINE -> throw new IllegalStateException("MemoryStore is no graph");
    };
  }
}
