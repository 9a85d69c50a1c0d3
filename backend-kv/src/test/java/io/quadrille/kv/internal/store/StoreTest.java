package io.quadrille.kv.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.kv.TestEngine;
import io.quadrille.spi.Snapshot;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** A store on a test engine, whose invariants are checked after each test. */
abstract class StoreTest {
  @TempDir Path directory;
  TestEngine engine;
  KvStore store;
  private Settings settings;

  void open(Settings chosen) {
    settings = chosen;
    engine = new TestEngine(directory);
    store = engine.store(chosen);
  }

  void checkInvariants() {
    Invariants.check(engine, settings);
    List<String> problems = new ArrayList<>();
    store.verify(problems::add);
    assertThat(problems).isEmpty();
  }

  List<Quad> match(QuadPattern pattern) {
    try (Snapshot snapshot = store.snapshot()) {
      return snapshot.match(pattern).toList();
    }
  }

  @AfterEach
  void checkAndClose() {
    try (KvStore closing = store) {
      checkInvariants();
    }
  }
}
