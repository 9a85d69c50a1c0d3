package io.quadrille.kv.internal.journal;

import io.quadrille.kv.internal.layer.HeapChanges;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * One commit in the journal. It fills whole blocks, so a write that is torn cannot harm the commit
 * before it.
 *
 * @param base the fingerprint of the engine's state
 * @param number how many commits over that state came before
 */
record JournalRecord(long base, int number, HeapChanges changes) {
  static final int BLOCK_BYTES = 4096;

  /** The checksum of all that follows it, the length of the changes, the base and the number. */
  private static final int HEADER_BYTES = 20;

  /** The record at a block, or null unless a whole one starts there. It then moves past it. */
  static @Nullable JournalRecord read(ByteBuffer file) {
    int start = file.position();
    int length = file.remaining() < HEADER_BYTES ? 0 : file.getInt(start + Integer.BYTES);
    if (length <= 0
        || length > file.remaining() - HEADER_BYTES
        || file.getInt(start) != checksum(file, start, length)) {
      return null;
    }
    ByteBuffer body = file.slice(start, HEADER_BYTES + length).position(2 * Integer.BYTES);
    JournalRecord record = new JournalRecord(body.getLong(), body.getInt(), new HeapChanges());
    while (body.hasRemaining()) {
      byte[] key = new byte[body.getChar()];
      byte[] value = new byte[body.getChar()];
      body.get(key).get(value);
      record.changes.put(key, value);
    }
    file.position(Math.min(file.limit(), start + inBlocks(HEADER_BYTES + length)));
    return record;
  }

  byte[] encode() {
    int[] length = {0};
    changes.forEach((key, value) -> length[0] += 2 * Character.BYTES + key.length + value.length);
    ByteBuffer blocks = ByteBuffer.allocate(inBlocks(HEADER_BYTES + length[0]));
    blocks.position(Integer.BYTES).putInt(length[0]).putLong(base).putInt(number);
    changes.forEach(
        (key, value) ->
            blocks.putChar((char) key.length).putChar((char) value.length).put(key).put(value));
    blocks.putInt(0, checksum(blocks, 0, length[0]));
    return blocks.array();
  }

  private static int checksum(ByteBuffer file, int start, int length) {
    CRC32C crc = new CRC32C();
    crc.update(file.slice(start + Integer.BYTES, HEADER_BYTES - Integer.BYTES + length));
    return (int) crc.getValue();
  }

  private static int inBlocks(int bytes) {
    return (bytes + BLOCK_BYTES - 1) / BLOCK_BYTES * BLOCK_BYTES;
  }
}
