package io.quadrille.backend.nosql.internal.protocol;

import io.quadrille.StorageException;
import io.quadrille.backend.nosql.internal.record.Log;
import io.quadrille.backend.nosql.internal.record.Places;
import io.quadrille.backend.nosql.internal.record.QuadKey;
import io.quadrille.backend.nosql.internal.record.RecordDriver;
import io.quadrille.backend.nosql.internal.record.Tallies;
import io.quadrille.backend.nosql.internal.record.Tally;
import io.quadrille.spi.Position;
import io.quadrille.spi.support.Hash;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** A part of an entry: records in their new states, and records to purge. */
record Chunk(
    List<Tally<QuadKey>> quads,
    List<Tally<Hash>> nodes,
    List<Tally<QuadKey>> purgedQuads,
    List<Tally<Hash>> purgedNodes) {
  private static final int LISTS = 4;
  private static final int STATE_BYTES = 8 * Long.BYTES;

  static Chunk empty() {
    return new Chunk(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }

  static @Nullable Chunk read(Log log, Log.Key key) {
    byte[] bytes = log.get(key);
    if (bytes == null) {
      return null;
    }
    int end = bytes.length - Integer.BYTES;
    ByteBuffer in = ByteBuffer.wrap(bytes);
    if (end < 0 || in.getInt(end) != checksum(bytes, end)) {
      throw new StorageException("The store is damaged: its log has a bad checksum at " + key);
    }
    return new Chunk(
        readList(in, QuadKey::read),
        readList(in, Hash::read),
        readList(in, QuadKey::read),
        readList(in, Hash::read));
  }

  void write(Log log, Log.Key key) {
    int end =
        LISTS * Integer.BYTES
            + (quads.size() + purgedQuads.size()) * QuadKey.BYTES
            + (nodes.size() + purgedNodes.size()) * Hash.BYTES
            + size() * STATE_BYTES;
    ByteBuffer out = ByteBuffer.allocate(end + Integer.BYTES);
    writeList(out, quads, QuadKey::putInto);
    writeList(out, nodes, Hash::putInto);
    writeList(out, purgedQuads, QuadKey::putInto);
    writeList(out, purgedNodes, Hash::putInto);
    log.put(key, out.putInt(checksum(out.array(), end)).array());
  }

  int size() {
    return quads.size() + nodes.size() + purgedQuads.size() + purgedNodes.size();
  }

  void applyTo(RecordDriver driver, long entry) {
    applyTo(driver.quads(), entry, quads, purgedQuads);
    applyTo(driver.nodes(), entry, nodes, purgedNodes);
  }

  private static <K> void applyTo(
      Tallies<K> records, long entry, List<Tally<K>> moved, List<Tally<K>> purged) {
    if (!moved.isEmpty()) {
      records.write(entry, moved);
    }
    if (!purged.isEmpty()) {
      records.purge(entry, purged);
    }
  }

  private static <K> void writeList(
      ByteBuffer out, List<Tally<K>> tallies, BiConsumer<K, ByteBuffer> keys) {
    out.putInt(tallies.size());
    for (Tally<K> tally : tallies) {
      keys.accept(tally.key(), out);
      out.putLong(tally.incarnation()).putLong(tally.entry());
      out.putLong(tally.added()).putLong(tally.deleted());
      Position.ALL.forEach(position -> out.putLong(tally.places().at(position)));
    }
  }

  private static <K> List<Tally<K>> readList(ByteBuffer in, Function<ByteBuffer, K> keys) {
    List<Tally<K>> tallies = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      tallies.add(
          new Tally<>(
              keys.apply(in),
              in.getLong(),
              in.getLong(),
              in.getLong(),
              in.getLong(),
              new Places(in.getLong(), in.getLong(), in.getLong(), in.getLong())));
    }
    return tallies;
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
