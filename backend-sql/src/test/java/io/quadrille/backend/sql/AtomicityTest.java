package io.quadrille.backend.sql;

import static io.quadrille.Term.iri;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.StoreConfig;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AtomicityTest {
  private static final Quad OLD = Quad.of(iri("a"), iri("p"), iri("b"));
  private static final Quad NEW = Quad.of(iri("a"), iri("q"), iri("c"), iri("g"));

  @ParameterizedTest
  @EnumSource
  void afterEachCallOfAWriteAReaderSeesAllOfItOrNone(Database database, @TempDir Path directory) {
    StoreConfig store = database.newStore(directory);
    WatchedSource watched = new WatchedSource(store);
    List<List<Quad>> seen = new ArrayList<>();
    List<String> problems = new ArrayList<>();
    try (Graph writer = watched.open();
        Graph reader = Graph.open(store)) {
      writer.add(OLD);
      watched.after =
          sql -> {
            seen.add(reader.export().toList());
            problems.addAll(reader.verify().problems());
          };
      List<String> calls = watched.sentBy(() -> writer.write(tx -> tx.remove(OLD).add(NEW)));
      watched.after = sql -> {};

      int commit = calls.indexOf("commit");
      assertThat(seen.subList(0, commit)).hasSizeGreaterThan(4).containsOnly(List.of(OLD));
      assertThat(seen.subList(commit, seen.size())).containsOnly(List.of(NEW));
      assertThat(problems).isEmpty();
    }
  }
}
