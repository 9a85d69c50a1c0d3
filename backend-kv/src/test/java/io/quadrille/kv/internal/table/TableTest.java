package io.quadrille.kv.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.StorageException;
import io.quadrille.kv.TestEngine;
import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.kv.internal.engine.View;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Random;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  private static final Table TABLE = new Table(Space.SPO, 4, 3);

  @TempDir Path directory;
  private TestEngine engine;
  private final NavigableMap<long[], Long> model = new TreeMap<>(Arrays::compare);

  @BeforeEach
  void open() {
    engine = new TestEngine(directory);
  }

  @AfterEach
  void close() {
    engine.close();
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "2, 50, 1", "3, 90, 1000", "4, 670, 1", "5, 670, 1000000000000000"})
  void randomEditsAgreeWithASortedMap(int seed, int pageBytes, long scale) {
    Random random = new Random(seed);
    Supplier<long[]> keys =
        () ->
            new long[] {
              1 + random.nextInt(40) * scale, random.nextInt(4), random.nextInt(72) * scale
            };
    for (int round = 0; round < 80; round++) {
      NavigableSet<long[]> touched = new TreeSet<>(Arrays::compare);
      Stream.generate(keys).limit(1L << random.nextInt(11)).forEach(touched::add);
      boolean clearsRange = random.nextInt(4) == 0;
      if (clearsRange) {
        touched.clear();
        touched.addAll(
            (random.nextBoolean() ? model.tailMap(keys.get()) : model.headMap(keys.get()))
                .keySet());
      }
      engine.change(
          update -> {
            TableEditor editor = new TableEditor(update, TABLE, pageBytes);
            touched.forEach(key -> edit(editor, key, clearsRange ? 0 : random.nextInt(5) * scale));
            editor.finish();
          });
      checkAgainstModel(Stream.generate(keys).limit(20).toList());
    }
  }

  @Test
  void pagesStayWellFilledWhenMostRowsAreRemovedOneByOne() {
    fill(10_000);
    engine.change(
        update -> {
          for (long[] key : List.copyOf(model.keySet())) {
            if (key[0] % 20 != 0) {
              TableEditor editor = new TableEditor(update, TABLE, 670);
              edit(editor, key, 0);
              editor.finish();
            }
          }
        });

    // Unmerged, each page would keep a twentieth of its rows.
    assertThat(model.size() / engine.entries(Space.SPO).size())
        .isGreaterThanOrEqualTo(PageBuilder.MAX_ROWS / 5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 1})
  void aLostPageIsAnErrorAndNotAShortAnswer(double place) {
    fill(2000);
    List<Entry> pages = engine.entries(Space.SPO);
    engine.change(
        update -> update.delete(Space.SPO, pages.get((int) (place * (pages.size() - 1)))));

    assertThatThrownBy(() -> engine.rows(TABLE))
        .isInstanceOf(StorageException.class)
        .hasMessageMatching("The store is damaged: in quadrille.spo, .* page is missing");
  }

  private void fill(int rows) {
    engine.change(
        update -> {
          TableEditor editor = new TableEditor(update, TABLE, 670);
          for (long i = 1; i <= rows; i++) {
            edit(editor, new long[] {i, 0, 0}, i);
          }
          editor.finish();
        });
  }

  /** Stores a value; 0 removes the row, and 1 only looks. */
  private void edit(TableEditor editor, long[] key, long value) {
    boolean found = editor.find(key);
    assertThat(found ? editor.value(3) : null).isEqualTo(model.get(key));
    assertThat(editor.sharedColumns(key, 2))
        .isEqualTo(Math.max(shared(key, model.lowerKey(key)), shared(key, model.higherKey(key))));
    if (value > 1) {
      editor.put(new long[] {key[0], key[1], key[2], value});
      model.put(key, value);
    } else if (value == 0 && found) {
      editor.remove();
      model.remove(key);
    }
  }

  private void checkAgainstModel(List<long[]> probes) {
    List<List<Long>> expected = new ArrayList<>();
    model.forEach((key, value) -> expected.add(List.of(key[0], key[1], key[2], value)));
    assertThat(engine.rows(TABLE)).isEqualTo(expected);
    assertThat(engine.entries(Space.SPO)).allMatch(page -> page.readVarint() > 0);
    try (View view = engine.view()) {
      TableCursor cursor = new TableCursor(view.seeker(), TABLE);
      for (long[] key : probes) {
        long[] found =
            cursor.seek(key) ? IntStream.range(0, 3).mapToLong(cursor::value).toArray() : null;
        assertThat(found).isEqualTo(model.ceilingKey(key));
        long[] end = {key[0] + 1, 0, 0};
        assertThat(cursor.count(key, end, 1000)).isEqualTo(model.subMap(key, end).size());
      }
    }
  }

  private static int shared(long[] key, long[] other) {
    return other == null ? 0 : Math.min(2, Arrays.mismatch(key, other));
  }
}
