package io.quadrille.kv.internal.store;

import static io.quadrille.Term.iri;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.QuadPattern;
import io.quadrille.Wildcard;
import io.quadrille.kv.Quads;
import io.quadrille.kv.TestEngine;
import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.spi.ChangeSet;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SpaceTest extends StoreTest {
  @BeforeEach
  void open() {
    open(TestEngine.usualSettings());
  }

  @Test
  void replacingOneValueDoesNotGrowTheFile() throws IOException {
    Quads.load(store, Quads.numbered(1000, "s# p o#"));
    // The file changes only at a checkpoint of the journal, which comes every 1,024 small commits.
    // LMDB first reuses a commit's pages two commits later, so it takes two checkpoints to settle.
    replace(0, 2200);
    long settled = Files.size(directory.resolve("data.mdb"));

    replace(2200, 5400);

    assertThat(Files.size(directory.resolve("data.mdb"))).isLessThanOrEqualTo(settled + 16_384);
  }

  @Test
  void aLoadLeavesTheFileAlmostFullOfEntries() throws IOException {
    Quads.load(store, Quads.numbered(60_000, "s# p o#"));

    long used =
        Space.ALL.stream().flatMap(s -> engine.entries(s).stream()).mapToLong(Entry::length).sum();
    assertThat(used).isGreaterThan(Files.size(directory.resolve("data.mdb")) * 85 / 100);
  }

  private void replace(int from, int to) {
    for (int i = from; i < to; i++) {
      store.apply(
          ChangeSet.of(List.of(Quads.quad("a v " + (i + 1))), List.of(Quads.quad("a v " + i))));
      assertThat(match(QuadPattern.of(iri("a"), iri("v"), Wildcard.ANY))).hasSize(1);
    }
  }
}
