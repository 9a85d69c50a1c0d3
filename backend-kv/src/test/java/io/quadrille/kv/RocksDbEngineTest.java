package io.quadrille.kv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.ClosedException;
import io.quadrille.StorageException;
import io.quadrille.kv.internal.engine.Engine;
import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Seeker;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.kv.internal.engine.Update;
import io.quadrille.kv.internal.engine.View;
import io.quadrille.kv.internal.rocksdb.RocksDriver;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The engine beneath the graph logic, against a sorted map. */
class RocksDbEngineTest {
  private static final List<Space> SPACES = List.of(Space.TERMS, Space.LONG_TERMS, Space.LPOS);
  private static final int KEYS = 300;

  @TempDir Path directory;

  /** The limits make nearly every update overflow, and none. */
  @ParameterizedTest
  @ValueSource(longs = {2_000, 1 << 20})
  void anUpdateReadsItsOwnChangesAndCommitsAllOrNone(long changeBytes) {
    Random random = new Random(changeBytes);
    NavigableMap<Integer, Long> committed = new TreeMap<>();
    RocksDriver driver = new RocksDriver(1 << 20, changeBytes);
    try (TestEngine engine = new TestEngine(directory, driver)) {
      for (int round = 0; round < 12; round++) {
        NavigableMap<Integer, Long> pending = new TreeMap<>(committed);
        try (View before = engine.view();
            Update update = engine.update()) {
          change(update, pending, random);
          changeNested(update, pending, random);
          change(update, pending, random);
          assertThat(temporaryFiles().isEmpty()).isEqualTo(changeBytes > 2_000);
          assertHolds(engine, committed);
          if (round % 3 != 1) {
            update.commit();
          }
          assertHolds(before.seeker(), committed);
        }
        committed = round % 3 != 1 ? pending : committed;
        assertHolds(engine, committed);
        assertThat(temporaryFiles()).isEmpty();
      }
    }
    try (TestEngine engine = new TestEngine(directory, driver)) {
      assertHolds(engine, committed);
    }
  }

  @Test
  void nothingReachesRocksDbOnceTheEngineIsClosed() {
    TestEngine engine = new TestEngine(directory, new RocksDriver(1 << 20, 1 << 20));
    View view = engine.view();
    Seeker seeker = view.seeker();
    assertThat(seeker.seek(Space.META, key(0))).isTrue();
    Update update = engine.update();
    update.put(Space.TERMS, key(1).seal(Space.TERMS));
    engine.close();

    List<Runnable> uses =
        List.of(
            engine::view,
            engine::update,
            view::seeker,
            () -> seeker.seek(Space.META, key(0)),
            () -> seeker.seek(Space.SPO, key(0)),
            () -> update.seek(Space.META, key(0)),
            update::commit,
            update::nested,
            () -> engine.verify(problem -> {}));
    for (Runnable use : uses) {
      assertThatThrownBy(use::run).isInstanceOf(ClosedException.class);
    }
    seeker.close();
    view.close();
  }

  @Test
  void aRewriteThatFailsLeavesTheStoreAndNoFile() {
    try (TestEngine engine = new TestEngine(directory, new RocksDriver(1 << 20, 2_000))) {
      NavigableMap<Integer, Long> model = new TreeMap<>();
      engine.change(update -> change(update, model, new Random(1)));
      Consumer<Update> failing =
          update -> {
            change(update, new TreeMap<>(), new Random(2));
            throw new StorageException("made to fail");
          };

      assertThatThrownBy(() -> engine.rewrite(failing)).hasMessage("made to fail");

      assertHolds(engine, model);
      assertThat(temporaryFiles()).isEmpty();
      assertThat(directory.resolve("data.rocksdb").toFile().list()).containsExactly("1");
    }
  }

  private static void changeNested(
      Update update, NavigableMap<Integer, Long> model, Random random) {
    try (Update discarded = update.nested()) {
      change(discarded, new TreeMap<>(model), random);
    }
    try (Update kept = update.nested()) {
      change(kept, model, random);
      kept.commit();
    }
  }

  /** The model's key is the place of the space times {@link #KEYS}, plus the entry's number. */
  private static void change(Update update, NavigableMap<Integer, Long> model, Random random) {
    for (int i = 0; i < 150; i++) {
      int place = random.nextInt(SPACES.size() * KEYS);
      Space space = SPACES.get(place / KEYS);
      if (model.containsKey(place) && random.nextInt(4) > 0) {
        model.remove(place);
        update.delete(space, key(place % KEYS));
      } else {
        model.put(place, random.nextLong());
        update.put(space, key(place % KEYS).writeVarint(model.get(place)).seal(space));
      }
    }
    assertHolds(update, model);
  }

  private static void assertHolds(Engine engine, NavigableMap<Integer, Long> model) {
    try (View view = engine.view()) {
      assertHolds(view.seeker(), model);
    }
  }

  private static void assertHolds(Seeker seeker, NavigableMap<Integer, Long> model) {
    for (int place = 0; place < SPACES.size() * KEYS; place++) {
      int start = place / KEYS * KEYS;
      Entry entry = key(place - start);
      Map.Entry<Integer, Long> found =
          entry.find(seeker, SPACES.get(place / KEYS))
              ? Map.entry(start + (int) entry.moveTo(0).readOrdered(), entry.readVarint())
              : null;
      assertThat(found).isEqualTo(model.headMap(start + KEYS, false).ceilingEntry(place));
    }
  }

  private static Entry key(int number) {
    return new Entry().writeOrdered(number).endKey();
  }

  private List<String> temporaryFiles() {
    String[] names = directory.resolve("quadrille.tmp").toFile().list();
    return names == null ? List.of() : List.of(names);
  }
}
