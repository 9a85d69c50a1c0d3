package io.quadrille.kv;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.Quad;
import io.quadrille.StorageException;
import io.quadrille.StoreConfig;
import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.kv.internal.engine.Update;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.QuadStore;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DamageTest {
  private static final List<Quad> QUADS = Quads.numbered(2000, "s# p o# g");

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.001, 0.03, 0.5, 0.9999})
  void aTruncatedFileIsAnError(double keptShare) throws IOException {
    try (QuadStore store = open()) {
      Quads.load(store, QUADS);
    }
    try (RandomAccessFile file = new RandomAccessFile(data().toFile(), "rw")) {
      file.setLength(Math.min(file.length() - 1, (long) (file.length() * keptShare)));
    }

    assertThatThrownBy(this::open)
        .isInstanceOf(StorageException.class)
        .hasMessageContaining("is truncated");
  }

  @Test
  void aFileThatLacksOnlyFreePagesOpens() throws IOException {
    try (TestEngine engine = new TestEngine(directory)) {
      // The first commits leave pages to reuse; the last takes more, and frees them unwritten.
      for (int entries : new int[] {20, 20, 20, 20, 500}) {
        engine.change(update -> addAndDelete(update, entries));
      }
    }
    assertThat(Files.size(data())).isLessThan(bytesClaimedByHeader());

    try (QuadStore store = open()) {
      assertThat(Quads.load(store, QUADS).added()).isEqualTo(QUADS.size());
    }
  }

  @ParameterizedTest
  @EnumSource(Space.class)
  void aFlippedBitInAnyKeyOrValueIsAnError(Space space) throws IOException {
    List<Quad> quads = new ArrayList<>(QUADS);
    quads.add(Quad.of(iri("a"), iri("p"), literal("long".repeat(2000))));
    List<Entry> entries;
    TestEngine engine = new TestEngine(directory);
    try (QuadStore store = engine.store(TestEngine.usualSettings())) {
      Quads.load(store, quads);
      entries = engine.entries(space);
    }
    byte[] sound = Files.readAllBytes(data());
    Random random = new Random(space.code());
    for (int round = 0; round < 6; round++) {
      Entry entry = entries.get(random.nextInt(entries.size()));
      int offset = random.nextInt(round % 2 == 0 ? entry.keyLength() : entry.length());
      Files.write(data(), flipped(sound, entry, offset, random.nextInt(8)));

      // Removing every quad reads every entry.
      assertThatThrownBy(
              () -> {
                try (QuadStore store = open()) {
                  store.writer().apply(ChangeSet.of(List.of(), quads));
                }
              })
          .isInstanceOf(StorageException.class)
          .hasMessageContaining("damaged");
    }
  }

  /** Flips a bit in each copy of the entry: a page that is no longer used may hold one too. */
  private static byte[] flipped(byte[] file, Entry entry, int offset, int bit) {
    byte[] damaged = file.clone();
    int length = entry.length() + Entry.CHECKSUM_BYTES;
    for (int at = 0; at + length <= file.length; at++) {
      if (Arrays.equals(file, at, at + length, entry.bytes(), 0, length)) {
        damaged[at + offset] ^= (byte) (1 << bit);
      }
    }
    return damaged;
  }

  private static void addAndDelete(Update update, int entries) {
    for (int i = 0; i < entries; i++) {
      update.put(
          Space.LONG_TERMS, new Entry().writeOrdered(i).endKey().write(new byte[1500], 0, 1500));
    }
    for (int i = entries - 1; i >= 0; i--) {
      update.delete(Space.LONG_TERMS, new Entry().writeOrdered(i).endKey());
    }
  }

  private long bytesClaimedByHeader() throws IOException {
    ByteBuffer file = ByteBuffer.wrap(Files.readAllBytes(data())).order(ByteOrder.nativeOrder());
    int pageSize = file.getInt(40);
    return (1 + Math.max(file.getLong(136), file.getLong(pageSize + 136))) * pageSize;
  }

  private Path data() {
    return directory.resolve("data.mdb");
  }

  private QuadStore open() {
    return new LmdbBackend().open(StoreConfig.of("lmdb", directory.toString()));
  }
}
