package io.quadrille.formats.internal.drawing;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.quadrille.AbortedException;
import io.quadrille.InvalidDataException;
import io.quadrille.Term;
import io.quadrille.spi.support.Hash;
import io.quadrille.spi.support.TemporaryFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;

/**
 * Numbers terms from 0 in the order they are first seen, in bounded heap.
 *
 * <p>It is an open-addressed table whose slots hold 96 bits of a term's hash and its number plus
 * one. A large table lies in a mapped temporary file that has no name, and so needs no closing.
 */
final class NodeNumbers {
  private static final int SLOT_BYTES = 16;
  private static final int LOW_BITS = 8;
  private static final int NUMBER = 12;
  private static final int LARGEST_IN_HEAP = 1 << 20;
  private static final int LARGEST = 1 << 30;

  private ByteBuffer table = ByteBuffer.allocate(256 * SLOT_BYTES);
  private int size;

  /** The number that the next new term will get. */
  int size() {
    return size;
  }

  int numberOf(Term term) {
    if (size > table.capacity() / SLOT_BYTES / 4 * 3) {
      grow();
    }
    Hash hash = Hash.of(term);
    int slot = find(table, hash.high(), hash.low());
    if (table.getInt(slot + NUMBER) == 0) {
      table.putLong(slot, hash.high()).putInt(slot + LOW_BITS, hash.low());
      table.putInt(slot + NUMBER, ++size);
    }
    return table.getInt(slot + NUMBER) - 1;
  }

  /** The offset of the slot that has this hash, or of the free one where it belongs. */
  private static int find(ByteBuffer table, long high, int low) {
    int mask = table.capacity() - 1;
    int slot = (low * SLOT_BYTES) & mask;
    while (table.getInt(slot + NUMBER) != 0
        && (table.getLong(slot) != high || table.getInt(slot + LOW_BITS) != low)) {
      slot = (slot + SLOT_BYTES) & mask;
    }
    return slot;
  }

  private void grow() {
    if (table.capacity() == LARGEST) {
      throw new InvalidDataException("A drawing cannot have more than " + size + " nodes");
    }
    int bytes = table.capacity() * 2;
    ByteBuffer larger = bytes <= LARGEST_IN_HEAP ? ByteBuffer.allocate(bytes) : mapped(bytes);
    for (int slot = 0; slot < table.capacity(); slot += SLOT_BYTES) {
      if (table.getInt(slot + NUMBER) != 0) {
        int target = find(larger, table.getLong(slot), table.getInt(slot + LOW_BITS));
        larger.put(target, table, slot, SLOT_BYTES);
      }
    }
    table = larger;
  }

  private static ByteBuffer mapped(int bytes) {
    try (FileChannel file =
        FileChannel.open(
            Files.createTempFile("quadrille-", ".nodes"), READ, WRITE, DELETE_ON_CLOSE)) {
      // A full disk must show here. In a sparse file, it would be a fault on a later write.
      ByteBuffer zeros = ByteBuffer.allocate(1 << 16);
      while (file.position() < bytes) {
        file.write(zeros.clear());
      }
      return file.map(FileChannel.MapMode.READ_WRITE, 0, bytes);
    } catch (IOException e) {
      AbortedException.throwIfInterrupted();
      throw TemporaryFiles.failure(System.getProperty("java.io.tmpdir"), e);
    }
  }
}
